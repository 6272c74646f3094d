package io.waypost.controller.internal.api.limits;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.testing.TestController;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class RoomTest {
  @Test
  void aGreedyCallerRunsOutBeforeTheOthersAndTheSumIsBounded() {
    var room = Room.refusing(32, "full");
    room.take("greedy", 32);

    assertThatThrownBy(() -> room.take("greedy", 1)).hasMessage("full");
    assertThatThrownBy(() -> room.take("large", 3)).hasMessage("full");
    List.of("a", "b", "c", "d").forEach(modest -> room.take(modest, 2));
    assertThatThrownBy(() -> room.take("e", 1)).hasMessage("full");
    assertThat(room.pollShortage()).isTrue();
    assertThat(room.pollShortage()).isFalse();
  }

  @Test
  void aShortQueueRefusesWhoeverFindsItFull() throws Exception {
    var room = Room.withShortQueue(1, Duration.ofMinutes(10), "full");
    room.take("a", 1);
    var second = CompletableFuture.supplyAsync(() -> room.take("a", 1));
    eventually(() -> assertThat(room.pollShortage()).isTrue());

    assertThatThrownBy(() -> room.take("a", 1)).hasMessage("full");
    room.giveBack("a", 1);

    assertThat(second.get()).isOne();
  }

  @Test
  void requestsThatRaiseWhatTheyHoldDoNotWaitForEachOther() throws Exception {
    var rooms = new Rooms(TestController.settings());
    var first = new Allowance(rooms, "a");
    var second = new Allowance(rooms, "a");
    first.holdRows(20_000);
    second.holdRows(20_000);

    var raised = CompletableFuture.runAsync(() -> raiseAndEnd(first));
    raiseAndEnd(second);
    raised.get();

    assertThat(rooms.rows.holdsMuch("a")).isFalse();
  }

  private static void raiseAndEnd(Allowance request) {
    request.holdRows(30_000);
    request.close();
  }

  @Test
  void aWaiterGetsWhatIsGivenBack() throws Exception {
    var room = Room.queueing(32, Duration.ofMinutes(1), "full");
    assertThat(room.take("first", 1000)).isEqualTo(32);
    var second = CompletableFuture.supplyAsync(() -> room.take("second", 20));
    eventually(() -> assertThat(room.pollShortage()).isTrue());

    room.giveBack("first", 32);

    assertThat(second.get()).isEqualTo(20);
    assertThat(room.holdsMuch("first")).isFalse();
  }
}
