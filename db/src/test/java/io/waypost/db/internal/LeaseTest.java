package io.waypost.db.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.waypost.db.internal.Lease.Member;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LeaseTest {
  private static final Duration LONG = Duration.ofMinutes(5);

  private final Database database = Database.open(TestPostgres.newSchema());
  private final List<Lease> leases = new ArrayList<>();

  @AfterEach
  void close() {
    leases.forEach(Lease::close);
    database.close();
  }

  @Test
  void ofManyThatTryAtOnceOneGetsIt() {
    List<Lease> rivals = List.of(lease("a", LONG), lease("b", LONG), lease("c", LONG));

    long winners = rivals.parallelStream().filter(lease -> lease.acquire(0).isPresent()).count();

    assertThat(winners).isOne();
    assertThat(rivals.stream().filter(lease -> lease.renew(1))).hasSize(1);
    assertThat(rivals).allMatch(lease -> lease.acquire(1).isEmpty());
  }

  @Test
  void anExpiredLeasePassesOnAndCannotBeRenewed() {
    Lease silent = lease("a", Duration.ofSeconds(1));
    Lease waiting = lease("b", LONG);
    assertThat(silent.acquire(0)).isPresent();

    await().atMost(Duration.ofSeconds(30)).until(() -> waiting.announce(member("b")).free());

    assertThat(waiting.announce(member("b")).holder()).isEqualTo(member("a"));
    assertThat(waiting.acquire(1)).contains(2L);
    assertThat(silent.renew(1)).isFalse();
  }

  @Test
  void aHandedOverLeaseIsKeptForTheSuccessor() {
    Lease active = lease("a", LONG);
    Lease chosen = lease("b", LONG);
    Lease other = lease("c", LONG);
    assertThat(active.acquire(0)).isPresent();

    active.release(member("b"));

    assertThat(active.acquire(2)).isEmpty();
    assertThat(other.acquire(2)).isEmpty();
    assertThat(chosen.acquire(2)).contains(3L);
  }

  @Test
  void leavingFreesTheLeaseAtOnceButOnlyOnesOwn() {
    Lease active = lease("a", LONG);
    Lease standby = lease("b", LONG);
    assertThat(active.acquire(0)).isPresent();

    lease("c", LONG).leave();
    assertThat(standby.announce(member("b")).free()).isFalse();
    active.leave();

    assertThat(standby.announce(member("b")))
        .extracting("epoch", "holder", "free", "members")
        .containsExactly(2L, null, true, List.of(member("b")));
  }

  private Lease lease(String id, Duration time) {
    var lease = new Lease(database, id, time);
    leases.add(lease);
    lease.announce(member(id));
    return lease;
  }

  private static Member member(String id) {
    return new Member(id, id, "http://" + id, id, 1, "secret");
  }
}
