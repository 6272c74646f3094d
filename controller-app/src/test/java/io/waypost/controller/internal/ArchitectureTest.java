package io.waypost.controller.internal;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.tree.Trees;
import io.waypost.controller.internal.control.tunnel.Tunnels;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What may know of what. */
class ArchitectureTest {
  private static final String PCEP = "io.waypost.pcep..";
  private static final String BGP = "io.waypost.bgp..";
  private static final String ENGINE = "io.waypost.engine..";
  private static final String DB = "io.waypost.db..";
  private static final String LAB = "io.waypost.lab..";
  private static final String CONTROLLER = "io.waypost.controller..";

  /** From the top down. */
  private static final List<String> GROUPS =
      List.of("app", "api", "southbound", "planning", "platform", "control", "formats");

  private static final String TESTS =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains(TESTS))
          .importPackages("io.waypost");

  @Test
  void theLibrariesKnowNothingOfEachOther() {
    forbid(PCEP, BGP, ENGINE, DB, LAB, CONTROLLER);
    forbid(BGP, PCEP, ENGINE, DB, LAB, CONTROLLER);
    forbid(ENGINE, PCEP, BGP, DB, LAB, CONTROLLER);
    forbid(DB, PCEP, BGP, LAB, CONTROLLER);
    forbid(LAB, DB, CONTROLLER);
  }

  @Test
  void eachGroupUsesOnlyThoseBelowIt() {
    classes()
        .that()
        .resideInAPackage(CONTROLLER)
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(packagesOf(GROUPS))
        .check(CODE);
    for (int group = 1; group < GROUPS.size(); group++) {
      forbid(feature(GROUPS.get(group)), packagesOf(GROUPS.subList(0, group)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"(*)..", "(*).(*)..", "(**)"})
  void theControllerHasNoCycleAtAnyLevel(String level) {
    slices()
        .matching("io.waypost.controller.internal." + level)
        .should()
        .beFreeOfCycles()
        .check(CODE);
  }

  @Test
  void aLargePackageHasSubPackages() {
    Map<String, Long> sizes =
        CODE.that(resideInAPackage(CONTROLLER)).stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(groupingBy(JavaClass::getPackageName, counting()));
    assertThat(sizes).allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(27));
  }

  @Test
  void theControlGroupHasNoSpringSocketsOrThreads() {
    forbid(feature("control"), "org.springframework..", "io.netty..", "java.nio.channels..");
    noClasses()
        .that()
        .resideInAPackage(feature("control"))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Executors.class, ExecutorService.class, Socket.class, ServerSocket.class)
        .orShould()
        .callMethod(Thread.class, "start")
        .check(CODE);
  }

  @Test
  void onlyWorkOnTheLoopReachesItsState() {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf(List.of("app", "api", "southbound", "platform")))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            LspTable.class, Lsp.class, Ledger.class, Tunnels.class, Trees.class, Groups.class)
        .check(CODE);
    // A meter is made and dropped within one piece of work.
    fields()
        .that()
        .haveRawType(LoopContext.class)
        .should()
        .beDeclaredInClassesThat(equivalentTo(ControlLoop.class).or(simpleName("LoadMeter")))
        .check(CODE);
  }

  @Test
  void theEngineIsPure() {
    forbid(ENGINE, "io.netty..", "java.nio.file..", "java.nio.channels..", "java.sql..");
    forbid(ENGINE, "tools.jackson..", "org.slf4j..");
  }

  @Test
  void aLibrarysInternalsAreItsOwn() {
    confine("io.waypost.pcep..internal..", PCEP);
    confine("io.waypost.bgp..internal..", BGP);
    confine("io.waypost.engine..internal..", ENGINE);
  }

  @Test
  void wireTypesStopAtTheAdapters() {
    confine(PCEP, PCEP, LAB, feature("southbound.pcep"));
    confine(BGP, BGP, LAB, feature("southbound.bgpls"));
  }

  @Test
  void restTypesStopAtTheApi() {
    confine("org.springframework.web..", feature("api"));
    confine("org.springframework.http..", feature("api"));
    confine("jakarta.servlet..", feature("api"));
    confine("io.swagger..", feature("api"));
  }

  @Test
  void commandLineCodeStaysInItsPackageAndStartsWithoutSpring() {
    confine("picocli..", feature("app.cli"));
    confine(feature("app.cli"), feature("app.cli"));
    forbid(feature("app.cli"), "org.springframework..");
    forbid(feature("formats"), "org.springframework..");
  }

  @Test
  void onlyTheControllerUsesSpringAndOnlyTheDatabaseModuleSql() {
    confine("org.springframework..", CONTROLLER);
    confine("java.sql..", DB);
  }

  @Test
  void packagesAreByFeature() {
    noClasses()
        .should()
        .resideInAnyPackage("..util..", "..utils..", "..dto..", "..service..", "..impl..")
        .check(CODE);
  }

  private static String feature(String name) {
    return "io.waypost.controller.internal." + name + "..";
  }

  private static String[] packagesOf(List<String> groups) {
    return groups.stream().map(ArchitectureTest::feature).toArray(String[]::new);
  }

  private static void forbid(String code, String... used) {
    noClasses()
        .that()
        .resideInAPackage(code)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CODE);
  }

  private static void confine(String used, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(used)
        .check(CODE);
  }
}
