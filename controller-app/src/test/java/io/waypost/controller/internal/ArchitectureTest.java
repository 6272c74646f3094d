package io.waypost.controller.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** What may know of what. */
class ArchitectureTest {
  private static final String PCEP = "io.waypost.pcep..";
  private static final String BGP = "io.waypost.bgp..";
  private static final String ENGINE = "io.waypost.engine..";
  private static final String DB = "io.waypost.db..";
  private static final String LAB = "io.waypost.lab..";
  private static final String CONTROLLER = "io.waypost.controller..";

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
    confine(PCEP, PCEP, LAB, feature("pcep"));
    confine(BGP, BGP, LAB, feature("bgpls"));
  }

  @Test
  void restTypesStopAtTheApi() {
    confine(feature("api"), feature("api"));
    confine("org.springframework.web..", feature("api"));
    confine("org.springframework.http..", feature("api"));
    confine("jakarta.servlet..", feature("api"));
    confine("io.swagger..", feature("api"));
  }

  @Test
  void commandLineCodeStaysInItsPackageAndStartsWithoutSpring() {
    confine("picocli..", feature("cli"));
    confine(feature("cli"), feature("cli"));
    for (String offline : new String[] {"cli", "config", "failure", "files", "forms", "json"}) {
      forbid(feature(offline), "org.springframework..");
    }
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
