package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.ip;
import static io.waypost.controller.internal.southbound.pcep.Network.signal;
import static io.waypost.controller.internal.southbound.pcep.Says.FRR_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.SR;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static io.waypost.controller.internal.southbound.pcep.Says.kinds;
import static io.waypost.controller.internal.southbound.pcep.Says.labels;
import static io.waypost.controller.internal.southbound.pcep.Says.lsp;
import static io.waypost.controller.internal.southbound.pcep.Says.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.platform.leadership.Leadership.Role;
import io.waypost.controller.internal.southbound.pcep.settings.Dialect;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import org.junit.jupiter.api.Test;

/** What is known to crash or mislead FRR's pathd never reaches a router that may be one. */
class FrrSafeguardsTest {
  private final ScriptedRouter frr = ScriptedRouter.of(FRR_OPEN).says(delegated(1));

  @Test
  void itSpeaksTheStandardDialectWithNineLabelsAndTheOldBindingTlv() {
    assertThat(frr.log.snapshot().details())
        .containsEntry("dialect", Dialect.STANDARD)
        .containsEntry("msd", 9L)
        .containsEntry("bindingTlv", RouterSettings.BindingTlv.LEGACY);
    assertThat(
            new ScriptedRouter()
                .with("{'frrSafeguards': false}")
                .connect(FRR_OPEN)
                .session()
                .info()
                .msd())
        .isEqualTo(16);
  }

  @Test
  void eachOrderIsAMessageOfItsOwn() {
    frr.says(Message.PcReq.of(request(1), request(2)));

    assertThat(
            frr.isOrdered(
                new PceMessage.Reply(1, signal()),
                new PceMessage.Reply(2, signal()),
                new PceMessage.Update(1, 1, signal()),
                new PceMessage.Update(2, 1, signal())))
        .hasSize(4)
        .allSatisfy(message -> assertThat(message.entries()).hasSize(1));
  }

  @Test
  void noPathLeadsToAnIpv6Endpoint() {
    InetAddress from = ip("2001:db8::1");
    InetAddress to = ip("2001:db8::9");
    frr.asks(Entry.of(Rp.of(0, 1, SR), new EndPoints(from, to)));
    frr.reports(Lsp.of(2, Lsp.DELEGATE, new Tlv.LspIdentifiers(from, 0, 0, from, to)));

    assertThat(kinds(frr.entryFor(new PceMessage.Reply(1, signal()))))
        .containsExactly("Rp", "NoPath");
    assertThat(
            frr.isOrdered(
                new PceMessage.Create(1, "six", from, to, signal()),
                new PceMessage.Update(2, 2, signal())))
        .isEmpty();
    assertThat(frr.notes()).hasSize(3).allMatch(note -> note.contains("IPv6 endpoint"));
  }

  @Test
  void noInitiationLacksEndPoints() {
    assertThat(frr.isOrdered(new PceMessage.Adopt(1, 1, PathType.SR_MPLS))).isEmpty();
    assertThat(frr.loop.refusals).hasSize(1);
  }

  @Test
  void aDelegationIsNotReturnedSinceTheEmptyEroWouldDropThePath() {
    assertThat(frr.isOrdered(new PceMessage.ReturnDelegation(1, 1, PathType.SR_MPLS))).isEmpty();
  }

  @Test
  void whatItDelegatedToAStandbyIsOursOnPromotion() {
    frr.become(Role.STANDBY);
    assertThat(frr.says(delegated(2)).loop.lastReport().delegated()).isFalse();
    frr.loop.reports.clear();

    frr.become(Role.ACTIVE);

    assertThat(frr.loop.reports)
        .extracting(Report::plspId, Report::delegated)
        .containsExactlyInAnyOrder(tuple(1, true), tuple(2, true));
    assertThat(frr.gets()).noneMatch(Message.PcUpd.class::isInstance);
  }

  @Test
  void anSrpIdOfAnEarlierConnectionAnswersNothing() {
    assertThat(
            frr.reports(Srp.of(0, 2, SR), lsp(2, Lsp.DELEGATE | Lsp.SYNC, 0), labels(16009))
                .srpId())
        .isZero();
  }

  @Test
  void anErrorWithoutAnSrpGoesToTheOnlyOpenOrder() {
    frr.isOrdered(new PceMessage.Update(8, 1, signal()));

    frr.says(Message.PcErr.of(new ErrorCode(10, 13)));

    assertThat(frr.loop.refusals).extracting(Heard.Refused::srpId).containsExactly(8L);
  }
}
