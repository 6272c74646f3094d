package io.waypost.pcep;

import static io.waypost.pcep.WireWriter.isIpv6;
import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The common object header (RFC 5440 section 7.2), and the table of the objects' own codecs. */
final class ObjectCodec {
  private static final int P_FLAG = 2;
  private static final int I_FLAG = 1;

  private interface Parser {
    Body read(WireReader in, int objectType);
  }

  private record Form<T extends Body>(
      Class<T> kind, int objectClass, ToIntFunction<T> type, BiConsumer<T, WireWriter> writer) {
    int typeOf(Body body) {
      return type.applyAsInt(kind.cast(body));
    }

    void write(Body body, WireWriter out) {
      writer.accept(kind.cast(body), out);
    }
  }

  /** By class and type, as they stand side by side in the header. */
  private static final @Nullable Parser[] PARSERS = new Parser[256 * 16];

  private static final Map<Class<?>, Form<?>> FORMS = new HashMap<>();

  static {
    add(OpenObject.class, OpenObject.CLASS, OpenObject::read, OpenObject::write);
    add(Rp.class, Rp.CLASS, Rp::read, Rp::write);
    add(NoPath.class, NoPath.CLASS, NoPath::read, NoPath::write);
    addPair(
        EndPoints.class,
        EndPoints.CLASS,
        1,
        o -> isIpv6(o.source()),
        EndPoints::read,
        EndPoints::write);
    addPair(
        P2mpEndPoints.class,
        EndPoints.CLASS,
        3,
        o -> isIpv6(o.source()),
        P2mpEndPoints::read,
        P2mpEndPoints::write);
    addPair(
        Bandwidth.class,
        Bandwidth.CLASS,
        1,
        Bandwidth::existing,
        Bandwidth::read,
        Bandwidth::write);
    add(Metric.class, Metric.CLASS, Metric::read, Metric::write);
    addRoute(Route.Ero.class, 7, HopCodec.EXPLICIT, Route.Ero::new);
    addRoute(Route.Rro.class, 8, HopCodec.RECORDED, Route.Rro::new);
    add(Lspa.class, Lspa.CLASS, Lspa::read, Lspa::write);
    addRoute(Route.Iro.class, 10, HopCodec.EXPLICIT, Route.Iro::new);
    add(Svec.class, Svec.CLASS, Svec::read, Svec::write);
    add(Notification.class, Notification.CLASS, Notification::read, Notification::write);
    add(ErrorObject.class, ErrorObject.CLASS, ErrorObject::read, ErrorObject::write);
    add(LoadBalancing.class, LoadBalancing.CLASS, LoadBalancing::read, LoadBalancing::write);
    add(CloseObject.class, CloseObject.CLASS, CloseObject::read, CloseObject::write);
    add(Route.Xro.class, 17, Route.Xro::read, Route.Xro::write);
    add(Monitoring.class, 19, Monitoring::read, Monitoring::write);
    addPair(
        Monitoring.PccId.class,
        20,
        1,
        o -> isIpv6(o.address()),
        (in, ipv6) -> new Monitoring.PccId(in.address(ipv6)),
        (o, out) -> out.address(o.address()));
    add(
        ObjectiveFunction.class,
        ObjectiveFunction.CLASS,
        ObjectiveFunction::read,
        ObjectiveFunction::write);
    add(ClassType.class, ClassType.CLASS, ClassType::read, ClassType::write);
    add(
        GlobalConstraints.class,
        GlobalConstraints.CLASS,
        GlobalConstraints::read,
        GlobalConstraints::write);
    addPair(
        Monitoring.PceId.class,
        25,
        1,
        o -> isIpv6(o.address()),
        (in, ipv6) -> new Monitoring.PceId(in.address(ipv6)),
        (o, out) -> out.address(o.address()));
    add(
        Monitoring.ProcessingTime.class,
        26,
        Monitoring.ProcessingTime::read,
        Monitoring.ProcessingTime::write);
    add(Monitoring.Overload.class, 27, Monitoring.Overload::read, Monitoring.Overload::write);
    addPair(
        UnreachableDestinations.class,
        UnreachableDestinations.CLASS,
        1,
        UnreachableDestinations::ipv6,
        UnreachableDestinations::read,
        UnreachableDestinations::write);
    addRoute(Route.Sero.class, 29, HopCodec.EXPLICIT, Route.Sero::new);
    addRoute(Route.Srro.class, 30, HopCodec.RECORDED, Route.Srro::new);
    addPair(
        Route.BranchNodes.class,
        31,
        1,
        Route.BranchNodes::forbidden,
        (in, forbidden) -> new Route.BranchNodes(forbidden, HopCodec.EXPLICIT.readAll(in)),
        (o, out) -> HopCodec.EXPLICIT.writeAll(o.hops(), out));
    add(Lsp.class, Lsp.CLASS, Lsp::read, Lsp::write);
    add(Srp.class, Srp.CLASS, Srp::read, Srp::write);
    add(
        VendorInformation.class,
        VendorInformation.CLASS,
        VendorInformation::read,
        VendorInformation::write);
    add(
        BandwidthUtilization.class,
        BandwidthUtilization.CLASS,
        BandwidthUtilization::read,
        BandwidthUtilization::write);
    addPair(
        Association.class,
        Association.CLASS,
        1,
        o -> isIpv6(o.source()),
        Association::read,
        Association::write);
    add(S2ls.class, S2ls.CLASS, S2ls::read, S2ls::write);
    add(PathAttributes.class, PathAttributes.CLASS, PathAttributes::read, PathAttributes::write);
  }

  private ObjectCodec() {}

  private static <T extends Body> void add(
      Class<T> kind,
      int objectClass,
      Function<WireReader, T> parser,
      BiConsumer<T, WireWriter> writer) {
    PARSERS[objectClass << 4 | 1] = (in, type) -> parser.apply(in);
    FORMS.put(kind, new Form<>(kind, objectClass, body -> 1, writer));
  }

  /** An object with two consecutive types, mostly for IPv4 and IPv6. */
  private static <T extends Body> void addPair(
      Class<T> kind,
      int objectClass,
      int firstType,
      Predicate<T> isSecond,
      BiFunction<WireReader, Boolean, T> parser,
      BiConsumer<T, WireWriter> writer) {
    Parser either = (in, type) -> parser.apply(in, type != firstType);
    PARSERS[objectClass << 4 | firstType] = either;
    PARSERS[objectClass << 4 | (firstType + 1)] = either;
    FORMS.put(
        kind,
        new Form<>(kind, objectClass, body -> firstType + (isSecond.test(body) ? 1 : 0), writer));
  }

  private static <T extends Route> void addRoute(
      Class<T> kind, int objectClass, HopCodec hops, Function<List<Hop>, T> create) {
    add(
        kind,
        objectClass,
        in -> create.apply(hops.readAll(in)),
        (route, out) -> hops.writeAll(route.hops(), out));
  }

  static boolean knows(int objectClass) {
    return PARSERS[objectClass << 4 | 1] != null;
  }

  private static Form<?> formOf(Body body) {
    return requireNonNull(FORMS.get(body.getClass()));
  }

  static int classOf(Body body) {
    if (body instanceof UnknownObject unknown) {
      return unknown.objectClass();
    }
    return body instanceof MalformedObject damaged
        ? damaged.objectClass()
        : formOf(body).objectClass();
  }

  static int typeOf(Body body) {
    if (body instanceof UnknownObject unknown) {
      return unknown.objectType();
    }
    return body instanceof MalformedObject damaged
        ? damaged.objectType()
        : formOf(body).typeOf(body);
  }

  static PcepObject read(WireReader in) {
    if (in.remaining() < 4) {
      throw new Damage(in.remaining() + " bytes after the last object");
    }
    int objectClass = in.u8();
    int flags = in.u8();
    int length = in.u16();
    if (length < 4 || length % 4 != 0 || length - 4 > in.remaining()) {
      throw new Damage(
          "object of class %d has length %d, which is not a multiple of 4 from 4 to %d"
              .formatted(objectClass, length, in.remaining() + 4));
    }
    Body body = readBody(objectClass, flags >> 4, in.slice(length - 4));
    return new PcepObject(body, (flags & P_FLAG) != 0, (flags & I_FLAG) != 0);
  }

  private static Body readBody(int objectClass, int objectType, WireReader in) {
    Parser parser = PARSERS[objectClass << 4 | objectType];
    if (parser == null) {
      return new UnknownObject(objectClass, objectType, in.octets());
    }
    try {
      return parser.read(in, objectType);
    } catch (Damage damage) {
      return new MalformedObject(
          objectClass, objectType, in.rewind().octets(), damage.code, damage.reason);
    }
  }

  static void write(PcepObject object, WireWriter out) {
    Body body = object.body();
    int start = out.size();
    int flags = (object.mandatory() ? P_FLAG : 0) | (object.ignored() ? I_FLAG : 0);
    out.u8(classOf(body)).u8(typeOf(body) << 4 | flags).zeros(2);
    if (body instanceof UnknownObject unknown) {
      out.octets(unknown.content());
    } else if (body instanceof MalformedObject damaged) {
      out.octets(damaged.content());
    } else {
      formOf(body).write(body, out);
    }
    out.pad().set(start + 2, 2, out.size() - start);
  }
}
