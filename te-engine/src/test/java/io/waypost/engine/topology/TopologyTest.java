package io.waypost.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TopologyTest {
  private static final List<Node> NODES =
      List.of(
          Node.builder("A").routerId(Addresses.of("192.0.2.1")).build(),
          Node.builder("B").addresses(List.of(Addresses.of("2001:db8::2"))).build());

  private static Link link(String id, String from, String local, String remote) {
    return Link.builder(id, from, from.equals("A") ? "B" : "A")
        .localAddress(Addresses.parse(local).orElse(null))
        .remoteAddress(Addresses.parse(remote).orElse(null))
        .build();
  }

  @Test
  void aNodeIsFoundByNameOrAnyOfItsAddresses() {
    Topology topology = Topology.of(NODES, List.of(link("a", "A", "10.0.0.0", "10.0.0.1")));

    assertThat(
            Stream.of(
                    "A",
                    "192.0.2.1",
                    "10.0.0.0",
                    "2001:DB8:0::2",
                    "10.0.0.1",
                    "localhost",
                    "192.0.2.256")
                .map(topology::nodeIndex))
        .containsExactly(0, 0, 0, 1, 1, Topology.NONE, Topology.NONE);
  }

  @Test
  void directionsPairByMirroredAddressesAndOtherwiseInOrder() {
    Topology topology =
        Topology.of(
            NODES,
            List.of(
                link("0", "A", "", ""),
                link("1", "A", "10.0.0.0", "10.0.0.1"),
                link("2", "B", "10.0.0.1", "10.0.0.0"),
                link("3", "B", "", ""),
                link("4", "A", "10.0.0.4", "10.0.0.5"),
                link("5", "B", "10.0.0.6", "10.0.0.7")));

    assertThat(IntStream.range(0, 6).map(topology::reverse))
        .containsExactly(3, 2, 1, 0, Topology.NONE, Topology.NONE);
  }

  @Test
  void anUpdateKeepsIndexesWhateverOrderItComesIn() {
    Link first = link("a", "A", "", "");
    Link second = link("b", "B", "", "");
    Topology topology = Topology.of(NODES, List.of(first, second));

    assertThat(topology.updatedTo(NODES, List.of(second, first))).isSameAs(topology);
    assertThat(
            topology
                .updatedTo(NODES, List.of(second.withUp(false), first))
                .sharesIndexesWith(topology))
        .isTrue();
    assertThat(topology.updatedTo(NODES, List.of(link("c", "A", "", ""), second)).links())
        .map(Link::id)
        .containsExactly("b", "c");
  }

  @Test
  void aMemoIsWorkedOutOnceAndHandedOn() {
    Topology.Memo<Integer> generation = (topology, earlier) -> earlier == null ? 1 : earlier + 1;
    Topology first = Topology.of(NODES, List.of(link("a", "A", "", "")));

    assertThat(
            List.of(
                first.get(generation),
                first.get(generation),
                first.edit().setUp(0, false).build().get(generation)))
        .containsExactly(1, 1, 2);
  }

  @Test
  void impossibleValuesAreNamed() {
    assertThatThrownBy(() -> Topology.of(NODES, List.of(Link.builder("a", "A", "X").build())))
        .hasMessage("link 'a' names the unknown node 'X'");
    assertThatThrownBy(() -> Topology.of(List.of(NODES.get(0), NODES.get(0)), List.of()))
        .hasMessage("two nodes are named 'A'");
    assertThatThrownBy(() -> TeAttributes.builder().srlgs(List.of(1L << 32)).build())
        .hasMessage("an SRLG is 0 to 4294967295, not 4294967296");
  }

  @Test
  void ipv6IsWrittenAsRfc5952Says() {
    for (String text :
        List.of(
            "2001:db8::1", "2001:db8:0:1:1:1:1:1", "2001:db8::1:0:0:1", "::", "::1", "fe80::")) {
      assertThat(Addresses.format(Addresses.of(text))).isEqualTo(text);
    }
  }
}
