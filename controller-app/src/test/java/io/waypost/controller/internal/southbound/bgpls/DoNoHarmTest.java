package io.waypost.controller.internal.southbound.bgpls;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.NodeTlv;
import io.waypost.db.internal.StoredJson;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Missing knowledge is not a failure. */
class DoNoHarmTest {
  private final Learning net = new Learning();

  @Test
  void losingTheOnlyPeerChangesNothingButTheMark() {
    net.isis.draw("AB BC");
    Topology before = net.topology();
    assertThat(net.isStale()).isFalse();

    net.disconnect();
    net.after(Duration.ofDays(30));

    assertThat(net.topology()).isSameAs(before);
    assertThat(net.isStale()).isTrue();
  }

  @Test
  void whatAReturningPeerLeavesOutGoesDownAtItsEndOfRibAndNoSooner() {
    net.isis.draw("AB BC CA");
    net.topology();
    net.disconnect();

    PeerTable again = net.connect();
    net.isis.draw("AB BC");
    assertThat(net.down()).isEmpty();
    assertThat(net.isStale()).isTrue();

    again.endOfRib();
    assertThat(net.down()).containsExactlyInAnyOrder("AC", "CA");
    assertThat(net.isStale()).isFalse();
  }

  @Test
  void aQuietPeriodStandsInForEndOfRib() {
    net.disconnect();
    net.connect();
    net.isis.draw("AB");
    net.after(Learning.QUIET_PERIOD.minusSeconds(1));
    net.isis.draw("BC");
    net.after(Learning.QUIET_PERIOD.minusSeconds(1));
    assertThat(net.isStale()).isTrue();

    net.after(Duration.ofSeconds(1));
    assertThat(net.isStale()).isFalse();
  }

  @Test
  void aReflectorThatRestartsEmptyTearsNothingDown() {
    net.isis.draw("AB BC CA");
    net.topology();
    net.disconnect();

    net.connect().endOfRib();
    net.after(Duration.ofDays(1));
    assertThat(net.down()).isEmpty();
    assertThat(net.isStale()).isTrue();

    net.isis.draw("AB");
    assertThat(net.down()).isEmpty();
    net.isis.draw("BC");
    net.after(Learning.QUIET_PERIOD);
    assertThat(net.down()).containsExactlyInAnyOrder("AC", "CA");
  }

  @Test
  void aRestartGivesBackTheSameTopologyAsStale() {
    net.isis.draw("AB BC");
    net.isis.level1().draw("CD");

    Learning restarted = net.restarted();

    assertThat(restarted.isStale()).isTrue();
    assertThat(restarted.topology().nodes()).isEqualTo(net.topology().nodes());
    assertThat(restarted.topology().links()).isEqualTo(net.topology().links());
  }

  @Test
  void aDatabaseThatHasLostTheTableGetsItAgain() {
    net.isis.draw("AB BC");
    net.topology();
    net.loseDatabase();

    assertThat(net.restarted().names()).containsExactly("A", "B", "C");
  }

  @Test
  void aSavedRowHoldsTheAttributeAsItWasOnTheWire() {
    var row = new SavedLinkState.Row(LinkStateAttribute.of(List.of(new NodeTlv.NodeName("R1"))));

    assertThat(StoredJson.write(row)).isEqualTo("{\"attribute\":\"BAIAAlIx\"}");
    assertThat(StoredJson.read(StoredJson.write(row), SavedLinkState.Row.class)).isEqualTo(row);
  }

  @Test
  void anAreaWhosePeerHasNotReturnedStaysForTheRetentionTime() {
    net.isis.draw("AB BC");
    net.isis.level1().draw("CD");
    Learning restarted = net.restarted();

    restarted.connect().endOfRib();
    restarted.isis.draw("AB BC");
    restarted.after(Learning.RETENTION.dividedBy(2));
    assertThat(restarted.down()).isEmpty();

    restarted.after(Learning.RETENTION);
    assertThat(restarted.down()).containsExactlyInAnyOrder("CD", "DC");
    assertThat(restarted.restarted().names()).containsExactly("A", "B", "C");
  }

  @Test
  void aStandbyWithoutAPeerTakesOverWhatWasSaved() {
    net.isis.draw("AB");
    Learning standby = net.restarted();
    net.isis.draw("BC");
    net.isis.withdraw(net.isis.link('A', 'B'));
    net.topology();

    standby.promote();

    assertThat(standby.names()).containsExactly("A", "B", "C");
    assertThat(standby.down()).containsExactlyInAnyOrder("AB", "BA");
  }
}
