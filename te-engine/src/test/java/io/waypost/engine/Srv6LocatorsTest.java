package io.waypost.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Sid;
import java.util.List;
import org.junit.jupiter.api.Test;

class Srv6LocatorsTest {
  private static final Srv6Sid.Structure FRR = new Srv6Sid.Structure(32, 16, 16, 0);

  private static Srv6Locator locator(String block) {
    return new Srv6Locator(Prefix.of("fcbb:bbbb:" + block + "::/48"), 0, 0);
  }

  private static Srv6Sid end(String block) {
    return Srv6Sid.of(Addresses.of("fcbb:bbbb:" + block + "::"), 43, 0, FRR);
  }

  private static Drawn network(String circuits) {
    return new Drawn(circuits)
        .everyLink(link -> link.toBuilder().localAddress(null).remoteAddress(null))
        .everyNode(
            node ->
                node.toBuilder()
                    .srv6Locators(List.of(locator(node.name())))
                    .srv6Sids(List.of(end(node.name()))));
  }

  @Test
  void aSidUnderAnAnycastLocatorDoesNotStandForItsNode() {
    Drawn net = network("A-B:10 B-C:10");
    for (String name : List.of("B", "C")) {
      net.node(
          name,
          node ->
              node.srv6Locators(List.of(locator("99"), locator(name)))
                  .srv6Sids(List.of(end("99"), end(name))));
    }

    assertThat(net.path(Drawn.between("A", "C").type(PathType.SRV6)).srv6Sids())
        .containsExactly(end("C").address());
  }

  @Test
  void aMicroSidWithAFunctionOfZeroIsSentWhole() {
    var request = Drawn.between("A", "C").type(PathType.SRV6).via(List.of(Drawn.loose("B")));

    assertThat(network("A-B:10 B-C:10 A-C:10").path(request).srv6Sids())
        .containsExactly(end("B").address(), end("C").address());
  }

  @Test
  void aLocatorIsUsedOnlyInTheAreasThatHaveIt() {
    var stub = new IgpArea("", "1", IgpArea.Kind.OSPF);
    var backbone = new IgpArea("", "0", IgpArea.Kind.OSPF);
    Drawn net =
        network("A-B:10 B-C:10")
            .circuit("A-B", link -> link.areas(List.of(stub)))
            .circuit("B-C", link -> link.areas(List.of(backbone)))
            .node(
                "B",
                node ->
                    node.srv6Locators(
                        List.of(new Srv6Locator(locator("B").prefix(), 0, 0, List.of(backbone)))));

    assertThat(net.compute(Drawn.between("C", "B").type(PathType.SRV6)))
        .isInstanceOf(PathResult.Found.class);
    assertThat(net.compute(Drawn.between("A", "B").type(PathType.SRV6)))
        .isInstanceOf(PathResult.NoPath.class);
  }
}
