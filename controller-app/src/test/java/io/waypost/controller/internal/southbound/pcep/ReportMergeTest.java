package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.Z;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.labels;
import static io.waypost.controller.internal.southbound.pcep.Says.lsp;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.router.Association.Disjoint;
import io.waypost.controller.internal.control.router.Association.Policy;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.Association;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Metric;
import io.waypost.pcep.Tlv;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What it means when a later report leaves something out. */
class ReportMergeTest {
  private static final Association DISJOINT = Association.of(2, 7, A, new Tlv.Disjointness(0x11));
  private final ScriptedRouter router = ScriptedRouter.of(STANDARD_OPEN);

  private static Association removal(int type, int id) {
    return new Association(true, type, id, A, List.of());
  }

  @Test
  void theNameEndsTypeAndPolicyStayAndAConstraintGoes() {
    Report first =
        router.reports(
            lsp(1, 0, 3),
            labels(16009),
            Metric.bound(Metric.HOPS, 4),
            Association.of(
                6, 1, A, Tlv.ExtendedAssociationId.ofPolicy(10, Z), new Tlv.Preference(200)));
    Report later = router.reports(Lsp.of(1, Lsp.ADMIN_UP), labels());

    assertThat(first.constraints().bounds().hops()).isEqualTo(4);
    assertThat(later.name()).isEqualTo("lsp1");
    assertThat(later.identifiers()).isEqualTo(new Report.Identifiers(A, Z, 1, 0));
    assertThat(later.type()).isEqualTo(PathType.SR_MPLS);
    assertThat(later.policy()).isEqualTo(new PolicyAttributes(10L, 200L, null));
    assertThat(later.constraints()).isEqualTo(Constraints.NONE);
  }

  @Test
  void anAssociationLastsUntilItsRemoval() {
    router.reports(lsp(1, 0, 1), DISJOINT, Association.of(3, 5, A));

    assertThat(router.reports(lsp(1, 0, 1), Association.of(3, 6, A)).associations())
        .hasSize(3)
        .hasAtLeastOneElementOfType(Disjoint.class);
    assertThat(router.reports(lsp(1, 0, 1), removal(2, 7), Association.of(3, 6, A)).associations())
        .containsExactly(new Policy(5, null), new Policy(6, null));
    assertThat(router.reports(lsp(1, 0, 1), removal(3, 0xffff)).associations()).isEmpty();
    assertThat(router.errors()).isEmpty();
  }

  @Test
  void aBindingSidLastsUntilItsWithdrawalButTheOlderTlvHasNoFlagForThat() {
    var withdrawal = new Tlv.BindingLabel(Tlv.BindingLabel.of(1111).entry(), false, true);
    router.reports(lsp(1, 0, 1, Tlv.BindingLabel.of(1111)));
    router.reports(lsp(2, 0, 1, new Tlv.LegacyBindingLabel(2222)));

    assertThat(router.reports(lsp(1, 0, 1)).policy().bindingSid()).isEqualTo(1111);
    assertThat(router.reports(lsp(1, 0, 1, withdrawal)).policy().bindingSid()).isNull();
    assertThat(router.reports(lsp(2, 0, 1)).policy().bindingSid()).isNull();
  }

  @Test
  void aNewLspInheritsNothingFromTheOneThatHadItsPlspId() {
    router.reports(lsp(1, 0, 1, Tlv.BindingLabel.of(1111)), DISJOINT);
    router.reports(lsp(1, Lsp.REMOVE, 0));
    Report next = router.reports(lsp(1, 0, 1));

    assertThat(next.associations()).isEmpty();
    assertThat(next.policy()).isEqualTo(PolicyAttributes.NONE);
  }
}
