package io.waypost.controller.internal.control.topology;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.engine.topology.Addresses;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SRLGs by router and interface. While any table is enabled, the tables replace every advertised
 * SRLG: a link that none lists has none.
 */
public record SrlgTable(@Nullable Boolean enabled, List<Router> routers) {
  public static final IntentKind<SrlgTable> KIND = new IntentKind<>("srlg-table", SrlgTable.class);

  public SrlgTable {
    enabled = requireNonNullElse(enabled, true);
    routers = List.copyOf(routers);
  }

  /** The interfaces of one router; while it is disabled they have no SRLGs. */
  public record Router(String routerId, @Nullable Boolean enabled, List<Interface> interfaces) {
    public Router {
      routerId = Addresses.format(Addresses.of(routerId));
      enabled = requireNonNullElse(enabled, true);
      interfaces = List.copyOf(interfaces);
    }
  }

  /** The SRLGs of the link that leaves from an address. */
  public record Interface(String address, List<Long> srlgs) {
    public Interface {
      address = Addresses.format(Addresses.of(address));
      srlgs.forEach(SrlgPenalty::requireSrlg);
      srlgs = List.copyOf(srlgs);
    }
  }
}
