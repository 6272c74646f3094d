package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.Z;

import io.waypost.pcep.Body;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.Tlv.StatefulCapability;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What routers say. */
final class Says {
  static final int SR = Tlv.SetupType.SR;
  static final OpenObject STANDARD_OPEN = openWith(1, 2, 3, 4, 5, 6);
  static final OpenObject STATELESS_OPEN = OpenObject.of(30, 120, 1);

  /** As pathd 8.4 sends it, with {@code msd 16}. */
  static final OpenObject FRR_OPEN =
      OpenObject.of(
          30,
          120,
          0,
          new StatefulCapability(5),
          new Tlv.SetupTypeCapability(List.of(SR), List.of(new Tlv.SrCapability(0, 16))));

  private Says() {}

  static OpenObject openWith(Integer... associationTypes) {
    return OpenObject.of(
        30,
        120,
        1,
        new StatefulCapability(5),
        new Tlv.SetupTypeCapability(List.of(0, 1, 3), List.of(new Tlv.SrCapability(0, 10))),
        new Tlv.AssociationTypes(List.of(associationTypes)));
  }

  static Lsp lsp(int plspId, int flags, int instance, Tlv... more) {
    Stream<Tlv> usual =
        Stream.of(
            new Tlv.SymbolicName("lsp" + plspId),
            new Tlv.LspIdentifiers(A, instance, plspId & 0xffff, A, Z));
    return new Lsp(plspId, flags | Lsp.ADMIN_UP, Stream.concat(usual, Stream.of(more)).toList());
  }

  static Route.Ero labels(int... labels) {
    return new Route.Ero(
        Arrays.stream(labels).<Hop>mapToObj(label -> Hop.Sr.label(label, null)).toList());
  }

  /** A delegated SR LSP that is up on Z's node SID. */
  static Message.PcRpt delegated(int plspId, Body... more) {
    return Message.PcRpt.of(
        Entry.builder()
            .mandatory(
                Srp.of(0, 0, SR),
                lsp(plspId, Lsp.DELEGATE | Lsp.State.UP.flags(), 1),
                labels(16009))
            .mandatory(more)
            .build());
  }

  static Entry request(long id, Body... mandatory) {
    return Entry.builder()
        .mandatory(Rp.of(0, id, SR), new EndPoints(A, Z))
        .mandatory(mandatory)
        .build();
  }

  static List<String> kinds(Entry entry) {
    return entry.objects().stream()
        .map(object -> object.body().getClass().getSimpleName())
        .toList();
  }
}
