package io.waypost.lab.internal;

import static io.waypost.lab.internal.Drawing.GBPS;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import io.waypost.lab.internal.ConfiguredLsp.Control;
import io.waypost.pcep.Association;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.ErrorObject;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.Notification;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.UnknownObject;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RouterTest {
  private static final int SR = Tlv.SetupType.SR;

  // SID indexes: A 1, B 2, Z 3, C 4.
  private static final Route.Ero BY_B = Routes.ofLabels(List.of(16003));
  private static final Route.Ero BY_C = Routes.ofLabels(List.of(16004, 16003));

  private final Lab lab = Lab.of("A-B:10 B-Z:10 A-C:15 C-Z:15");
  private final Router router = lab.router("A");
  private final ScriptedController pce = new ScriptedController();

  @AfterEach
  void stop() {
    lab.close();
    pce.close();
  }

  private List<Entry> connect(ConfiguredLsp... lsps) throws InterruptedException {
    lab.configure(List.of(lsps));
    lab.connectPcep(pce.address(), List.of(router));
    return pce.synchronisation();
  }

  private static ConfiguredLsp delegated() {
    return ConfiguredLsp.delegated("gold", "A", "Z", GBPS).withLabels(List.of(16003));
  }

  private static ConfiguredLsp rsvp(Control control) {
    return ConfiguredLsp.of(
        "classic", control, PathRequest.builder("A", "Z").type(PathType.RSVP_TE).build());
  }

  private void update(int srpId, Route.Ero route) {
    pce.send(Message.PcUpd.of(Entry.of(Srp.of(0, srpId, SR), Lsp.of(1, Lsp.DELEGATE), route)));
  }

  private void initiate(String name, Tlv binding) {
    var ends = new EndPoints(Addresses.of("127.1.0.1"), Addresses.of("127.1.0.3"));
    var lsp = Lsp.of(0, Lsp.DELEGATE, new Tlv.SymbolicName(name), binding);
    pce.send(Message.PcInitiate.of(Entry.of(Srp.of(0, 5, SR), lsp, ends, BY_C)));
  }

  private static int instance(Entry report) {
    return report.get(Lsp.class).tlv(Tlv.LspIdentifiers.class).lspId();
  }

  @Test
  void synchronisationTellsConstraintsAndGroups() throws InterruptedException {
    Entry report =
        connect(delegated().withPriorities(3, 2).inGroup(7, Diversity.NODE, true, false)).get(0);

    assertThat(report.get(Lsp.class).is(Lsp.DELEGATE)).isTrue();
    assertThat(report.get(Lsp.class).is(Lsp.SYNC)).isTrue();
    assertThat(report.get(Bandwidth.class).bitsPerSecond()).isEqualTo(GBPS);
    assertThat(report.get(Lspa.class).holdPriority()).isEqualTo(2);
    assertThat(report.get(Association.class).tlv(Tlv.Disjointness.class).flags()).isEqualTo(0x13);
  }

  @Test
  void anUpdateMakesBeforeItBreaks() throws InterruptedException {
    int old = instance(connect(delegated()).get(0));

    update(9, BY_C);

    Entry made = pce.next();
    Entry broken = pce.next();
    assertThat(made.get(Srp.class).srpId()).isEqualTo(9);
    assertThat(made.get(Route.Ero.class)).isEqualTo(BY_C);
    assertThat(instance(made)).isNotEqualTo(old);
    assertThat(broken.get(Lsp.class).is(Lsp.REMOVE)).isTrue();
    assertThat(instance(broken)).isEqualTo(old);
    assertThat(router.route("gold")).isEqualTo("A C Z");
  }

  @Test
  void anInitiatedLspLivesUntilRemovedAndItsNameIsUnique() throws InterruptedException {
    connect();

    initiate("made", Tlv.BindingLabel.of(15001));
    Lsp made = pce.next().get(Lsp.class);
    initiate("made", Tlv.BindingLabel.of(15002));
    ErrorCode refusal = pce.next().get(ErrorObject.class).code();
    pce.send(Message.PcInitiate.of(Entry.of(Srp.of(Srp.REMOVE, 6, SR), Lsp.of(made.plspId(), 1))));

    assertThat(made.is(Lsp.CREATED)).isTrue();
    assertThat(made.tlv(Tlv.BindingLabel.class).label()).isEqualTo(15001);
    assertThat(refusal).isEqualTo(ErrorCode.NAME_IN_USE);
    assertThat(pce.next().get(Lsp.class).is(Lsp.REMOVE)).isTrue();
    assertThat(router.lsps()).isEmpty();
    assertThat(router.faults()).containsExactly("made was initiated twice");
  }

  @Test
  void ordersGoWrongOnDemand() throws InterruptedException {
    connect(delegated());

    router.arrange(Mishap.REJECTED, 1);
    update(1, BY_C);
    assertThat(pce.next().has(ErrorObject.class)).isTrue();

    router.arrange(Mishap.SIGNALLING_FAILS, 1);
    update(2, BY_C);
    assertThat(pce.next().get(Lsp.class).tlv(Tlv.LspErrorCode.class).code()).isEqualTo(8);
    assertThat(router.route("gold")).isEqualTo("A B Z");

    router.arrange(Mishap.IGNORED, 1);
    update(3, BY_C);
    update(4, BY_C);
    assertThat(pce.next().get(Srp.class).srpId()).isEqualTo(4);
  }

  @Test
  void aRouterMendsItsOwnLspAndRefusesOrdersForIt() throws InterruptedException {
    connect(rsvp(Control.REPORTED));
    assertThat(router.route("classic")).isEqualTo("A B Z");

    update(1, BY_C);
    assertThat(pce.next().get(ErrorObject.class).code()).isEqualTo(ErrorCode.NOT_DELEGATED);

    lab.failRouter("B");
    assertThat(pce.next().get(Route.Rro.class).hops()).hasSize(2);
    assertThat(router.route("classic")).isEqualTo("A C Z");
  }

  @Test
  void aComputedLspIsAskedForAndAskedForAgainWhenItBreaks() throws InterruptedException {
    connect(ConfiguredLsp.of("asked", Control.COMPUTED, PathRequest.builder("A", "Z").build()));

    pce.send(Message.PcRep.of(Entry.of(pce.next().get(Rp.class), BY_C)));
    Entry report = pce.next();
    while (report.has(Rp.class)) {
      report = pce.next();
    }
    assertThat(report.get(Lsp.class).state()).isEqualTo(Lsp.State.ACTIVE);
    assertThat(report.get(Lsp.class).is(Lsp.DELEGATE)).isFalse();

    lab.failRouter("C");
    assertThat(pce.next().get(Lsp.class).state()).isEqualTo(Lsp.State.DOWN);
    assertThat(pce.next().has(Rp.class)).isTrue();
  }

  @Test
  void delegationFollowsTheControllerThatIsNotOverloaded() throws InterruptedException {
    connect(delegated());
    try (var standby = new ScriptedController()) {
      lab.connectPcep(standby.address(), List.of(router));
      assertThat(standby.synchronisation().get(0).get(Lsp.class).is(Lsp.DELEGATE)).isFalse();

      pce.send(Message.PcNtf.of(Notification.OVERLOADED));
      assertThat(pce.next().get(Lsp.class).is(Lsp.DELEGATE)).isFalse();
      assertThat(standby.next().get(Lsp.class).is(Lsp.DELEGATE)).isTrue();

      pce.send(Message.PcNtf.of(Notification.OVERLOAD_CLEARED));
      update(1, BY_B);
      assertThat(pce.next().get(ErrorObject.class).code()).isEqualTo(ErrorCode.NOT_DELEGATED);
    }
    assertThat(pce.next().get(Lsp.class).is(Lsp.DELEGATE)).isTrue();
  }

  @Test
  void aFlapKeepsEverythingAndARebootOnlyTheConfiguration() throws InterruptedException {
    connect(delegated());
    initiate("made", Tlv.BindingLabel.of(15001));
    pce.next();

    router.disconnect();
    router.connect();
    assertThat(pce.synchronisation())
        .extracting(r -> r.get(Route.Ero.class))
        .containsExactly(BY_B, BY_C);

    router.reboot();
    Entry only = pce.synchronisation().get(0);
    assertThat(router.lsps()).extracting(LspView::name).containsExactly("gold");
    assertThat(only.get(Route.Ero.class).hops()).isEmpty();
    assertThat(only.get(Lsp.class).plspId()).isNotEqualTo(1);
  }

  @Test
  void iosXrReportsAfterItsMarkerInItsOwnLayout() throws InterruptedException {
    router.imitate(Vendor.IOS_XR);
    assertThat(connect(delegated().withPolicy(null, 15001))).isEmpty();

    Entry late = pce.next();

    assertThat(late.get(Lsp.class).tlv(Tlv.LegacyBindingLabel.class).label()).isEqualTo(15001);
    assertThat(late.get(UnknownObject.class).objectType()).isEqualTo(5);
    assertThat(late.all(Metric.class))
        .containsExactly(Metric.value(Metric.IGP, 0), Metric.bound(Metric.SID_DEPTH, 10));
  }

  @Test
  void junosReplacesAnSrPathInPlaceAndRefusesTheDelayMetric() throws InterruptedException {
    router.imitate(Vendor.JUNOS);
    assertThat(connect(delegated()).get(0).has(Bandwidth.class)).isFalse();

    update(1, BY_C);
    assertThat(instance(pce.next())).isZero();
    pce.send(
        Message.PcUpd.of(
            Entry.of(
                Srp.of(0, 2, SR), Lsp.of(1, Lsp.DELEGATE), BY_B, Metric.bound(Metric.DELAY, 9))));

    assertThat(pce.next().has(ErrorObject.class)).as("no second report came first").isTrue();
    assertThat(router.route("gold")).isEqualTo("A C Z");
  }

  @Test
  void junosTakesAnEmptyEroForTheIgpPath() throws InterruptedException {
    router.imitate(Vendor.JUNOS);
    connect(rsvp(Control.DELEGATED));

    update(1, Routes.NONE);

    assertThat(pce.next().get(Lsp.class).state()).isEqualTo(Lsp.State.ACTIVE);
    assertThat(router.route("classic")).isEqualTo("A B Z");
  }

  @Test
  void srOsAsksBeforeItDelegatesAndReportsTwoSets() throws InterruptedException {
    router.imitate(Vendor.SR_OS);
    assertThat(connect(delegated().withLabels(List.of())).get(0).get(Lsp.class).is(Lsp.DELEGATE))
        .isFalse();

    pce.send(Message.PcRep.of(Entry.of(pce.next().get(Rp.class), BY_B)));
    Entry report = pce.next();
    while (report.has(Rp.class)) {
      report = pce.next();
    }

    assertThat(report.get(Lsp.class).is(Lsp.DELEGATE)).isTrue();
    assertThat(report.objects())
        .filteredOn(object -> object.body() instanceof Metric)
        .map(o -> (o.mandatory() ? "P " : "") + (long) ((Metric) o.body()).value())
        .containsExactly("20", "3", "P 16777215", "P 255", "P 10");
  }
}
