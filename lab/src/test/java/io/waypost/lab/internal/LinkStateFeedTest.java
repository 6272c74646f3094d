package io.waypost.lab.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.Nlri;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Route;
import io.waypost.bgp.session.BgpListener;
import io.waypost.bgp.session.BgpSession;
import io.waypost.bgp.session.BgpSpeaker;
import io.waypost.bgp.session.SpeakerConfig;
import io.waypost.engine.topology.Addresses;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class LinkStateFeedTest {
  private final Map<Nlri, List<LinkStateTlv>> table = new ConcurrentHashMap<>();

  private List<String> advertised() {
    return table.values().stream()
        .flatMap(List::stream)
        .map(
            tlv ->
                tlv instanceof LinkTlv.LinkName link
                    ? link.name()
                    : tlv instanceof NodeTlv.NodeName node ? node.name() : "")
        .filter(name -> !name.isEmpty())
        .sorted()
        .toList();
  }

  private void awaitAdvertised(String names) {
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> String.join(" ", advertised()), names::equals);
  }

  @Test
  void failuresAreWithdrawnAndRepairsAnnounced() throws IOException {
    BgpListener collector =
        new BgpListener() {
          @Override
          public void received(BgpSession session, BgpMessage message) {
            if (message instanceof BgpMessage.Update update) {
              update.withdrawn().stream().map(Route::nlri).forEach(table::remove);
              update
                  .announced()
                  .forEach(r -> table.put(r.nlri(), update.attributes().linkState().tlvs()));
            }
          }
        };
    try (var speaker =
            BgpSpeaker.create(SpeakerConfig.builder(64512).build(), List.of(), collector);
        Lab lab = Lab.of("A-B:10 B-C:10")) {
      lab.connectBgp(
          speaker.listen(new InetSocketAddress(Addresses.of("127.0.0.1"), 0), any -> true));
      awaitAdvertised("A A-B B B-A B-C C C-B");

      lab.failLink("A-B");
      awaitAdvertised("A B B-C C C-B");

      lab.failRouter("B");
      awaitAdvertised("A C");

      lab.changeLink("B-C", link -> link.igpMetric(77));
      lab.restoreRouter("B");
      awaitAdvertised("A B B-C C C-B");
      assertThat(table.values()).anyMatch(tlvs -> tlvs.contains(new LinkTlv.IgpMetric(77)));
      assertThat(lab.failedLinks()).containsExactly("A-B", "B-A");
    }
  }
}
