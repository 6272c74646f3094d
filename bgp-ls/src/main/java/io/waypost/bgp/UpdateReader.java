package io.waypost.bgp;

import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.Fault.Action;
import io.waypost.bgp.Input.Malformed;
import io.waypost.bgp.PathAttributes.AsSegment;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one UPDATE, losing as little of it as RFC 7606 and RFC 9552 section 8.2.2 allow. */
final class UpdateReader {
  private static final int MAX_FAULTS = 32;

  private final WireFormat format;
  private final List<Route> withdrawn = new ArrayList<>(0);
  private final List<Route> announced = new ArrayList<>(0);
  private final List<Fault> faults = new ArrayList<>(0);
  private final List<PathAttributes.Other> others = new ArrayList<>(0);
  private final PathAttributes.Builder attributes = PathAttributes.builder();
  private final BitSet seen = new BitSet();
  private @Nullable Family emptyWithdrawal;
  private @Nullable String withdrawBecause;

  UpdateReader(WireFormat format) {
    this.format = format;
  }

  BgpMessage read(Input in) throws BgpException {
    Input classicWithdrawn;
    Input list;
    try {
      classicWithdrawn = in.slice(in.u16());
      list = in.slice(in.u16());
    } catch (Malformed e) {
      throw new BgpException(
          BgpError.MALFORMED_ATTRIBUTE_LIST, "the UPDATE's parts are longer than the message");
    }
    boolean classic = classicWithdrawn.hasMore() || in.hasMore();
    if (!classic && !list.hasMore()) {
      return new EndOfRib(Family.IPV4_UNICAST);
    }
    boolean needsNextHop = in.hasMore();
    try {
      readRoutes(Family.IPV4_UNICAST, classicWithdrawn, withdrawn);
      readRoutes(Family.IPV4_UNICAST, in, announced);
    } catch (Malformed e) {
      throw new BgpException(BgpError.INVALID_NETWORK_FIELD, "IPv4 routes: " + e.reason());
    }
    readAttributes(list);
    if (emptyWithdrawal != null && !classic && seen.cardinality() == 1 && withdrawBecause == null) {
      return new EndOfRib(emptyWithdrawal);
    }
    if (!announced.isEmpty()) {
      require(AttributeType.ORIGIN);
      require(AttributeType.AS_PATH);
      if (needsNextHop) {
        require(AttributeType.NEXT_HOP);
      }
    }
    if (withdrawBecause != null) {
      if (!needsNextHop && !seen.get(AttributeType.MP_REACH)) {
        // RFC 7606 section 5.2: the damage may be hiding routes.
        throw new BgpException(BgpError.MALFORMED_ATTRIBUTE_LIST, withdrawBecause);
      }
      faults.add(new Fault(Action.TREAT_AS_WITHDRAW, withdrawBecause));
      withdrawn.addAll(announced);
      announced.clear();
    }
    return new Update(withdrawn, announced, attributes.others(others).build(), faults);
  }

  private void require(int type) {
    if (!seen.get(type)) {
      treatAsWithdraw("mandatory attribute " + type + " is missing");
    }
  }

  private void readAttributes(Input list) throws BgpException {
    while (list.hasMore()) {
      int flags;
      int type;
      Input value;
      try {
        flags = list.u8();
        type = list.u8();
        value = list.slice((flags & AttributeType.EXTENDED_LENGTH) != 0 ? list.u16() : list.u8());
      } catch (Malformed e) {
        treatAsWithdraw("an attribute runs past the attribute list");
        return;
      }
      boolean repeated = seen.get(type);
      seen.set(type);
      if (type == AttributeType.MP_REACH || type == AttributeType.MP_UNREACH) {
        if (repeated) {
          throw new BgpException(
              BgpError.MALFORMED_ATTRIBUTE_LIST, "attribute " + type + " appears twice");
        }
        readMultiprotocol(flags, type, value);
      } else if (repeated) {
        fault(Action.ATTRIBUTE_DISCARD, "attribute " + type + " appears twice");
      } else {
        readAttribute(flags, type, value);
      }
    }
  }

  private void readAttribute(int flags, int type, Input value) throws BgpException {
    int expected = AttributeType.flagsOf(type);
    if (expected < 0 && (flags & AttributeType.OPTIONAL) == 0) {
      throw new BgpException(
          BgpError.UNRECOGNIZED_WELL_KNOWN_ATTRIBUTE,
          "well-known attribute " + type + " is unknown",
          (byte) flags,
          (byte) type);
    }
    boolean internalOnly =
        type == AttributeType.LOCAL_PREF
            || type == AttributeType.ORIGINATOR_ID
            || type == AttributeType.CLUSTER_LIST;
    if (internalOnly && format.external()) {
      return;
    }
    // Routers older than RFC 7752 mark the link-state attribute transitive.
    int checked =
        AttributeType.OPTIONAL | (type == AttributeType.LINK_STATE ? 0 : AttributeType.TRANSITIVE);
    if (expected >= 0 && (flags & checked) != expected) {
      treatAsWithdraw("attribute " + type + " has the wrong flags");
      return;
    }
    try {
      value.whole(in -> readValue(flags, type, in));
    } catch (Malformed e) {
      String reason = "attribute " + type + ": " + e.reason();
      switch (type) {
        case AttributeType.ATOMIC_AGGREGATE, AttributeType.AGGREGATOR, AttributeType.LINK_STATE ->
            fault(Action.ATTRIBUTE_DISCARD, reason);
        default -> treatAsWithdraw(reason);
      }
    }
  }

  private PathAttributes.Builder readValue(int flags, int type, Input in) {
    return switch (type) {
      case AttributeType.ORIGIN -> attributes.origin(readOrigin(in));
      case AttributeType.AS_PATH -> attributes.asPath(in.all(this::readAsSegment));
      case AttributeType.NEXT_HOP -> {
        InetAddress nextHop = in.address(4);
        yield seen.get(AttributeType.MP_REACH) ? attributes : attributes.nextHop(nextHop);
      }
      case AttributeType.MED -> attributes.med(in.u32());
      case AttributeType.LOCAL_PREF -> attributes.localPreference(in.u32());
      case AttributeType.COMMUNITIES -> attributes.communities(some(in, Input::u32));
      case AttributeType.ORIGINATOR_ID -> attributes.originatorId(in.address(4));
      case AttributeType.CLUSTER_LIST -> attributes.clusterList(some(in, each -> each.address(4)));
      case AttributeType.EXTENDED_COMMUNITIES ->
          attributes.extendedCommunities(some(in, each -> each.octets(8)));
      case AttributeType.LINK_STATE -> attributes.linkState(readLinkState(in));
      case AttributeType.TUNNEL_ENCAPSULATION ->
          attributes.candidatePath(CandidatePathCodec.read(in));
      default -> {
        int aggregator = format.fourOctetAs() ? 8 : 6;
        if ((type == AttributeType.ATOMIC_AGGREGATE && in.hasMore())
            || (type == AttributeType.AGGREGATOR && in.remaining() != aggregator)) {
          throw new Malformed("wrong length");
        }
        others.add(
            new PathAttributes.Other(flags & ~AttributeType.EXTENDED_LENGTH, type, in.rest()));
        yield attributes;
      }
    };
  }

  private static int readOrigin(Input in) {
    int origin = in.u8();
    if (origin > 2) {
      throw new Malformed("origin " + origin + " is undefined");
    }
    return origin;
  }

  private AsSegment readAsSegment(Input in) {
    int type = in.u8();
    if (type < 1 || type > 4) {
      throw new Malformed("AS path segment type " + type + " is unknown");
    }
    int width = format.fourOctetAs() ? 4 : 2;
    return new AsSegment(type, some(in.slice(width * in.u8()), each -> each.unsigned(width)));
  }

  private static <T> List<T> some(Input in, Function<Input, T> item) {
    if (!in.hasMore()) {
      throw new Malformed("an empty list");
    }
    return in.all(item);
  }

  private LinkStateAttribute readLinkState(Input in) {
    LinkStateAttribute attribute = new LinkStateAttribute(in.take(in.remaining()));
    reportUnreadable(attribute.tlvs());
    return attribute;
  }

  private void reportUnreadable(List<LinkStateTlv> tlvs) {
    for (LinkStateTlv tlv : tlvs) {
      if (tlv instanceof LinkStateTlv.Unreadable bad) {
        fault(Action.TLV_DISCARD, "TLV " + bad.type() + ": " + bad.reason());
      } else if (tlv instanceof LinkTlv.ApplicationSpecific nested) {
        reportUnreadable(nested.tlvs());
      }
    }
  }

  private void readMultiprotocol(int flags, int type, Input in) throws BgpException {
    Input whole = in.copy();
    try {
      if ((flags & (AttributeType.OPTIONAL | AttributeType.TRANSITIVE)) != AttributeType.OPTIONAL) {
        throw new Malformed("wrong flags");
      }
      Family family = OpenCodec.family(in);
      if (type == AttributeType.MP_UNREACH && !in.hasMore()) {
        emptyWithdrawal = family;
      } else if (!family.known()) {
        others.add(new PathAttributes.Other(AttributeType.OPTIONAL, type, whole.rest()));
      } else if (type == AttributeType.MP_UNREACH) {
        readRoutes(family, in, withdrawn);
      } else {
        Input nextHop = in.slice(in.u8());
        // 32 bytes are a global address, then a link-local one (RFC 2545 section 3).
        attributes.nextHop(nextHop.address(nextHop.remaining() == 32 ? 16 : nextHop.remaining()));
        readRoutes(family, in.skip(1), announced);
      }
    } catch (Malformed e) {
      throw new BgpException(
          BgpError.OPTIONAL_ATTRIBUTE_ERROR,
          (type == AttributeType.MP_REACH ? "MP_REACH_NLRI: " : "MP_UNREACH_NLRI: ") + e.reason(),
          (byte) flags,
          (byte) type);
    }
  }

  private void readRoutes(Family family, Input in, List<Route> routes) {
    int addressLength = family.afi() == 1 ? 4 : 16;
    boolean hasPathIds = !format.addPath().isEmpty() && format.addPath().contains(family);
    while (in.hasMore()) {
      long pathId = hasPathIds ? in.u32() : 0;
      if (family.afi() == Family.LINK_STATE.afi()) {
        LinkStateNlri nlri = new LinkStateNlri(in.take(4 + in.copy().skip(2).u16()));
        try {
          nlri.object();
          routes.add(new Route(nlri, pathId));
        } catch (Malformed e) {
          fault(Action.NLRI_DISCARD, "NLRI of type " + nlri.type() + ": " + e.reason());
        }
      } else if (family.safi() == Family.IPV4_SR_POLICY.safi()) {
        routes.add(new Route(SrPolicyNlri.read(in, addressLength), pathId));
      } else {
        routes.add(new Route(IpPrefix.read(in, addressLength), pathId));
      }
    }
  }

  private void treatAsWithdraw(String reason) {
    if (withdrawBecause == null) {
      withdrawBecause = reason;
    }
  }

  private void fault(Action action, String reason) {
    if (faults.size() < MAX_FAULTS) {
      faults.add(new Fault(action, reason));
    }
  }
}
