package io.waypost.controller.internal.southbound.pcep.objects;

import static io.waypost.pcep.Association.DISJOINT;
import static io.waypost.pcep.Association.DOUBLE_SIDED_BIDIRECTIONAL;
import static io.waypost.pcep.Association.JUNIPER_SR_POLICY;
import static io.waypost.pcep.Association.POLICY;
import static io.waypost.pcep.Association.PROTECTION;
import static io.waypost.pcep.Association.SINGLE_SIDED_BIDIRECTIONAL;
import static io.waypost.pcep.Association.SR_POLICY;

import io.waypost.controller.internal.control.router.Association;
import io.waypost.engine.group.Diversity;
import io.waypost.pcep.Body;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.Tlv.Disjointness;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Associations (RFC 8697) in both directions, other than an SR Policy's: see {@link Policies}. */
public final class Associations {
  /** Routers allow five. */
  static final int MAX_PER_LSP = 32;

  /** 1:N protection with extra traffic (RFC 4872 section 14.1), as RFC 8745 takes it over. */
  private static final int ONE_TO_N = 0x04;

  private static final int MAX_ID = 0xfffe;

  /** The associations that an LSP is in, as the loop knows them and as they came. */
  public record Joined(List<Association> read, List<io.waypost.pcep.Association> objects) {}

  /**
   * Reads the associations of a request or report.
   *
   * @param kept those of earlier reports that still hold
   * @param objection is told of each that we cannot join; the rest are returned
   */
  public static Joined read(
      Entry entry,
      List<io.waypost.pcep.Association> kept,
      @Nullable PathProfile profile,
      Consumer<Unacceptable> objection) {
    List<Association> found = new ArrayList<>(0);
    var objects = new ArrayList<>(kept);
    try {
      found.addAll(profile == null ? List.of() : profile.read(entry));
    } catch (Unacceptable e) {
      objection.accept(e);
    }
    kept.forEach(wire -> Optional.ofNullable(read(wire, false)).ifPresent(found::add));
    for (PcepObject object : entry.objects()) {
      if (object.body() instanceof io.waypost.pcep.Association wire && !wire.removal()) {
        try {
          Optional.ofNullable(read(wire, object.mandatory())).ifPresent(found::add);
          objects.add(wire);
        } catch (Unacceptable e) {
          objection.accept(e);
        }
      }
    }
    if (found.size() > MAX_PER_LSP) {
      objection.accept(
          new Unacceptable(ErrorCode.TOO_MANY_ASSOCIATIONS, found.size() + " associations"));
    }
    return new Joined(limited(found), limited(objects));
  }

  /** The error for a policy association that selects no profile (RFC 9005 section 4). */
  public static Optional<Unacceptable> unknownPolicy(
      io.waypost.pcep.Association wire, LongPredicate hasProfile) {
    return wire.type() != POLICY || hasProfile.test(wire.id())
        ? Optional.empty()
        : Optional.of(
            new Unacceptable(
                ErrorCode.UNKNOWN_ASSOCIATION,
                "policy association " + wire.id() + ", for which there is no profile"));
  }

  private static <T> List<T> limited(List<T> all) {
    return List.copyOf(all.size() <= MAX_PER_LSP ? all : all.subList(0, MAX_PER_LSP));
  }

  private static @Nullable Association read(io.waypost.pcep.Association wire, boolean mandatory) {
    var id = new Association.Id(wire.id(), wire.source());
    return switch (wire.type()) {
      case DISJOINT -> disjoint(id, wire.tlv(Disjointness.class));
      case PROTECTION -> {
        var role = wire.tlv(Tlv.PathProtection.class);
        yield new Association.Protected(id, role != null && role.protecting());
      }
      case POLICY -> new Association.Policy(wire.id(), groupOf(wire));
      case SINGLE_SIDED_BIDIRECTIONAL, DOUBLE_SIDED_BIDIRECTIONAL -> {
        var role = wire.tlv(Tlv.Bidirectional.class);
        yield new Association.Bidirectional(
            id, role != null && role.coRouted(), role != null && role.reverse());
      }
      case SR_POLICY, JUNIPER_SR_POLICY -> null;
      default -> {
        if (mandatory) {
          throw new Unacceptable(
              ErrorCode.UNSUPPORTED_ASSOCIATION_TYPE, "association type " + wire.type());
        }
        yield null;
      }
    };
  }

  /** An extended ID of one number tells groups of one profile apart. */
  private static @Nullable Long groupOf(io.waypost.pcep.Association wire) {
    var extended = wire.tlv(Tlv.ExtendedAssociationId.class);
    return extended == null || extended.id().length() != 4
        ? null
        : Integer.toUnsignedLong(ByteBuffer.wrap(extended.id().toArray()).getInt());
  }

  private static @Nullable Association disjoint(Association.Id id, @Nullable Disjointness wanted) {
    if (wanted == null) {
      throw new Unacceptable(
          ErrorCode.DISJOINTNESS_TLV_MISSING,
          "disjoint association " + id.number() + " does not say how");
    }
    int flags = wanted.flags();
    Diversity diversity = diversity(flags);
    return diversity == null
        ? null
        : new Association.Disjoint(
            id,
            diversity,
            (flags & Disjointness.SHORTEST_FIRST) != 0,
            (flags & Disjointness.STRICT) != 0,
            Set.of());
  }

  /** The L, N and S flags, which an SVEC and a disjoint association have in the same places. */
  public static @Nullable Diversity diversity(int flags) {
    boolean node = (flags & Disjointness.NODE) != 0;
    if ((flags & Disjointness.SRLG) != 0) {
      return node ? Diversity.SRLG_NODE : Diversity.SRLG;
    } else if (node) {
      return Diversity.NODE;
    }
    return (flags & Disjointness.LINK) != 0 ? Diversity.LINK : null;
  }

  private static int flagsOf(Diversity diversity) {
    int flags =
        (diversity.separatesNodes() ? Disjointness.NODE : 0)
            | (diversity.separatesSrlgs() ? Disjointness.SRLG : 0);
    return flags == 0 ? Disjointness.LINK : flags;
  }

  /**
   * The objects for an update. One that the router sent itself goes back as it came, since it must
   * match; one of ours goes only to a router that lists its type. A policy association is never
   * ours: its ID would name a policy that the router need not have (RFC 9005 section 4).
   */
  static List<Body> write(
      List<Association> associations,
      List<io.waypost.pcep.Association> routers,
      List<Integer> listed,
      InetAddress us) {
    List<Body> objects = new ArrayList<>(0);
    for (Association association : associations) {
      io.waypost.pcep.Association wire = write(association, us);
      if (wire == null) {
        continue;
      }
      var own = routers.stream().filter(each -> isSame(each, wire)).findFirst().orElse(null);
      if (own != null || (listed.contains(wire.type()) && wire.type() != POLICY)) {
        objects.add(withStatus(own != null ? own : wire, association));
      }
    }
    return objects;
  }

  private static boolean isSame(
      io.waypost.pcep.Association routers, io.waypost.pcep.Association ours) {
    boolean sameType =
        routers.type() == ours.type()
            || (routers.type() == SINGLE_SIDED_BIDIRECTIONAL
                && ours.type() == DOUBLE_SIDED_BIDIRECTIONAL);
    return sameType
        && routers.id() == ours.id()
        && (ours.type() == POLICY || routers.source().equals(ours.source()));
  }

  private static io.waypost.pcep.@Nullable Association write(
      Association association, InetAddress us) {
    if (association instanceof Association.Disjoint group) {
      int flags =
          flagsOf(group.diversity())
              | (group.shortestFirst() ? Disjointness.SHORTEST_FIRST : 0)
              | (group.strict() ? Disjointness.STRICT : 0);
      return object(DISJOINT, group.id(), new Disjointness(flags));
    } else if (association instanceof Association.Protected pair) {
      return object(PROTECTION, pair.id(), new Tlv.PathProtection(ONE_TO_N, false, pair.standby()));
    } else if (association instanceof Association.Bidirectional pair) {
      return object(
          DOUBLE_SIDED_BIDIRECTIONAL,
          pair.id(),
          new Tlv.Bidirectional(pair.reverse(), pair.coRouted()));
    } else if (association instanceof Association.Policy policy && policy.profile() <= MAX_ID) {
      return object(POLICY, new Association.Id((int) policy.profile(), us));
    }
    return null;
  }

  private static io.waypost.pcep.Association object(int type, Association.Id id, Tlv... tlvs) {
    return io.waypost.pcep.Association.of(type, id.number(), id.source(), tlvs);
  }

  /** RFC 8800 section 5.2: of what was asked, the kinds of disjointness that hold. */
  private static Body withStatus(io.waypost.pcep.Association wire, Association association) {
    if (!(association instanceof Association.Disjoint group)) {
      return wire;
    }
    int achieved = 0;
    for (Diversity each : group.achieved()) {
      achieved |= flagsOf(each) | Disjointness.LINK;
    }
    Disjointness wanted = wire.tlv(Disjointness.class);
    int asked = wanted == null ? 0 : wanted.flags();
    // Short of what was asked, a lesser kind that does hold is worth telling.
    int status = group.achieved().contains(group.diversity()) ? achieved & asked : achieved;
    List<Tlv> tlvs = new ArrayList<>(wire.tlvs());
    tlvs.removeIf(Tlv.DisjointnessStatus.class::isInstance);
    tlvs.add(new Tlv.DisjointnessStatus(status | (asked & Disjointness.SHORTEST_FIRST)));
    return new io.waypost.pcep.Association(false, wire.type(), wire.id(), wire.source(), tlvs);
  }
}
