package io.waypost.bgp;

import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.PathAttributes.AsSegment;
import java.net.InetAddress;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes an UPDATE. Routes always go in the multiprotocol attributes, which come first. */
final class UpdateWriter {
  private final WireFormat format;
  private final Output list = new Output();

  UpdateWriter(WireFormat format) {
    this.format = format;
  }

  void write(EndOfRib end, Output out) {
    if (!end.family().equals(Family.IPV4_UNICAST)) {
      attribute(AttributeType.MP_UNREACH, value -> family(end.family(), value));
    }
    finish(out);
  }

  void write(Update update, Output out) {
    if (update.withdrawn().isEmpty() && update.announced().isEmpty()) {
      throw new IllegalArgumentException("an UPDATE without routes would read as End-of-RIB");
    }
    if (!update.withdrawn().isEmpty()) {
      attribute(
          AttributeType.MP_UNREACH,
          value -> routes(update.withdrawn(), family(familyOf(update.withdrawn()), value)));
    }
    if (!update.announced().isEmpty()) {
      InetAddress nextHop = update.attributes().nextHop();
      if (nextHop == null) {
        throw new IllegalArgumentException("an announcement needs a next hop");
      }
      attribute(
          AttributeType.MP_REACH,
          value -> {
            family(familyOf(update.announced()), value).sized(1, hop -> hop.address(nextHop));
            routes(update.announced(), value.u8(0));
          });
      attributes(update.attributes());
    }
    finish(out);
  }

  private void finish(Output out) {
    out.u16(0).sized(2, body -> body.bytes(list.toByteArray()));
  }

  private void attributes(PathAttributes all) {
    attribute(AttributeType.ORIGIN, value -> value.u8(all.origin()));
    attribute(AttributeType.AS_PATH, value -> asPath(all.asPath(), format.fourOctetAs(), value));
    optional(AttributeType.MED, all.med(), Output::u32);
    optional(AttributeType.LOCAL_PREF, all.localPreference(), Output::u32);
    each(AttributeType.COMMUNITIES, all.communities(), Output::u32);
    optional(AttributeType.ORIGINATOR_ID, all.originatorId(), Output::address);
    each(AttributeType.CLUSTER_LIST, all.clusterList(), Output::address);
    each(AttributeType.EXTENDED_COMMUNITIES, all.extendedCommunities(), Output::octets);
    if (!format.fourOctetAs()
        && all.asPath().stream().flatMap(part -> part.asns().stream()).anyMatch(n -> n > 0xffff)) {
      attribute(AttributeType.AS4_PATH, value -> asPath(all.asPath(), true, value));
    }
    optional(AttributeType.TUNNEL_ENCAPSULATION, all.candidatePath(), CandidatePathCodec::write);
    optional(AttributeType.LINK_STATE, all.linkState(), (value, it) -> value.bytes(it.bytes));
    all.others().forEach(other -> attribute(other.flags(), other.type(), other.value().bytes));
  }

  private static void asPath(List<AsSegment> path, boolean wide, Output out) {
    for (AsSegment segment : path) {
      out.u8(segment.type()).u8(segment.asns().size());
      for (long asn : segment.asns()) {
        out.unsigned(wide ? 4 : 2, wide ? asn : OpenCodec.narrow(asn));
      }
    }
  }

  private <T> void optional(int type, @Nullable T item, BiConsumer<Output, T> writer) {
    if (item != null) {
      attribute(type, value -> writer.accept(value, item));
    }
  }

  private <T> void each(int type, List<T> items, BiConsumer<Output, T> writer) {
    if (!items.isEmpty()) {
      attribute(type, value -> items.forEach(item -> writer.accept(value, item)));
    }
  }

  private void attribute(int type, Consumer<Output> writer) {
    Output value = new Output();
    writer.accept(value);
    attribute(AttributeType.flagsOf(type), type, value.toByteArray());
  }

  private void attribute(int flags, int type, byte[] value) {
    boolean extended = value.length > 0xff;
    list.u8(extended ? flags | AttributeType.EXTENDED_LENGTH : flags).u8(type);
    list.unsigned(extended ? 2 : 1, value.length).bytes(value);
  }

  private static Output family(Family family, Output out) {
    return out.u16(family.afi()).u8(family.safi());
  }

  private static Family familyOf(List<Route> routes) {
    Family family = routes.get(0).nlri().family();
    for (Route route : routes) {
      if (!route.nlri().family().equals(family)) {
        throw new IllegalArgumentException("one UPDATE carries one family");
      }
    }
    return family;
  }

  private void routes(List<Route> routes, Output out) {
    for (Route route : routes) {
      if (format.addPath().contains(route.nlri().family())) {
        out.u32(route.pathId());
      }
      if (route.nlri() instanceof LinkStateNlri nlri) {
        out.bytes(nlri.bytes);
      } else if (route.nlri() instanceof SrPolicyNlri nlri) {
        nlri.write(out);
      } else if (route.nlri() instanceof IpPrefix prefix) {
        prefix.write(out);
      }
    }
  }
}
