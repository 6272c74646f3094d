package io.waypost.lab.internal;

import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.Addresses;
import io.waypost.pcep.Association;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An LSP in a router's configuration.
 *
 * @param name paths of one LSP, such as a primary and its standby, are named {@code lsp::path}
 * @param request its ends and constraints, as far as PCEP can carry them
 * @param labels the label stack that it has from the start; none if it is yet to get a path
 */
public record ConfiguredLsp(
    String name,
    Control control,
    PathRequest request,
    int setupPriority,
    int holdPriority,
    List<Association> associations,
    @Nullable Long color,
    @Nullable Integer bindingSid,
    List<Integer> labels) {
  /** All routers name the same source, so that a group can span them (RFC 8697 section 6.1.4). */
  private static final InetAddress GROUP_SOURCE = Addresses.of("192.0.2.254");

  /** 1:1 protection, in the flags of RFC 4872 section 14.1. */
  private static final int ONE_FOR_ONE = 0x04;

  /** Who finds the path. */
  public enum Control {
    /** The router, which only reports it. */
    REPORTED,
    /** The controller when asked; the router asks again if it breaks. */
    COMPUTED,
    /** The controller, at any time. */
    DELEGATED
  }

  public static ConfiguredLsp of(String name, Control control, PathRequest request) {
    return new ConfiguredLsp(name, control, request, 7, 7, List.of(), null, null, List.of());
  }

  public static ConfiguredLsp delegated(String name, String source, String destination, long bps) {
    return of(
        name,
        Control.DELEGATED,
        PathRequest.builder(source, destination).bandwidthBps(bps).build());
  }

  public ConfiguredLsp withPriorities(int setup, int hold) {
    return new ConfiguredLsp(
        name, control, request, setup, hold, associations, color, bindingSid, labels);
  }

  public ConfiguredLsp withPolicy(@Nullable Long color, @Nullable Integer bindingSid) {
    return new ConfiguredLsp(
        name,
        control,
        request,
        setupPriority,
        holdPriority,
        associations,
        color,
        bindingSid,
        labels);
  }

  public ConfiguredLsp withLabels(List<Integer> labels) {
    return new ConfiguredLsp(
        name,
        control,
        request,
        setupPriority,
        holdPriority,
        associations,
        color,
        bindingSid,
        labels);
  }

  /** In a disjoint association (RFC 8800). */
  public ConfiguredLsp inGroup(int id, Diversity diversity, boolean strict, boolean shortestFirst) {
    int flags =
        Tlv.Disjointness.LINK
            | (diversity.separatesNodes() ? Tlv.Disjointness.NODE : 0)
            | (diversity.separatesSrlgs() ? Tlv.Disjointness.SRLG : 0)
            | (strict ? Tlv.Disjointness.STRICT : 0)
            | (shortestFirst ? Tlv.Disjointness.SHORTEST_FIRST : 0);
    return with(
        Association.of(Association.DISJOINT, id, GROUP_SOURCE, new Tlv.Disjointness(flags)));
  }

  /** Under a path profile of the controller's (RFC 9005). */
  public ConfiguredLsp withProfile(int id) {
    return with(Association.of(Association.POLICY, id, GROUP_SOURCE));
  }

  /** One of a primary and its standby (RFC 8745). */
  public ConfiguredLsp inProtectedPair(int id, boolean standby) {
    var role = new Tlv.PathProtection(ONE_FOR_ONE, false, standby);
    return with(Association.of(Association.PROTECTION, id, GROUP_SOURCE, role));
  }

  /** One direction of a co-routed pair (RFC 9059). */
  public ConfiguredLsp inCoRoutedPair(int id) {
    var coRouted = new Tlv.Bidirectional(false, true);
    return with(Association.of(Association.DOUBLE_SIDED_BIDIRECTIONAL, id, GROUP_SOURCE, coRouted));
  }

  public ConfiguredLsp with(Association association) {
    List<Association> all = Stream.concat(associations.stream(), Stream.of(association)).toList();
    return new ConfiguredLsp(
        name, control, request, setupPriority, holdPriority, all, color, bindingSid, labels);
  }
}
