package io.fleetplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.fleetplan");

  @Test
  void importsPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cli")
        .definedBy("io.fleetplan.cli..")
        .layer("service")
        .definedBy("io.fleetplan.service..")
        .layer("monitoring")
        .definedBy("io.fleetplan.monitoring..")
        .layer("broker")
        .definedBy("io.fleetplan.broker..")
        .layer("files")
        .definedBy("io.fleetplan.files..")
        .layer("planning")
        .definedBy("io.fleetplan.planning..")
        .layer("check")
        .definedBy("io.fleetplan.check..")
        .layer("solver")
        .definedBy("io.fleetplan.solver..")
        .layer("model")
        .definedBy("io.fleetplan.model..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("service")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("broker")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("files")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("monitoring")
        .mayOnlyBeAccessedByLayers("cli", "service")
        .whereLayer("planning")
        .mayOnlyBeAccessedByLayers("cli", "service")
        .whereLayer("check")
        .mayOnlyBeAccessedByLayers("cli", "service", "files", "planning")
        .whereLayer("solver")
        .mayOnlyBeAccessedByLayers("planning")
        .whereLayer("model")
        .mayOnlyBeAccessedByLayers("planning", "solver")
        .check(SOURCE);
  }

  /** Each of the solver's packages may use only those in the rows above its own. */
  @Test
  void theSolversPackagesKeepTheirOrder() {
    String[][] rows = {
      {"search"},
      {"hybrid", "math"},
      {"allocation.instance"},
      {"allocation.compile", "allocation.local"},
      {"allocation.greedy"},
      {"allocation.lines"},
      {"allocation.fleet", "allocation.compact", "allocation.duties"},
      {"allocation.arcs", "allocation.anneal", "allocation.replan"},
      {"allocation.explain"},
      {"timetable.blocks"},
      {"timetable.network"},
      {"timetable.relaxation"},
    };
    for (int row = 0; row < rows.length; row++) {
      for (String name : rows[row]) {
        String[] allowed =
            Stream.concat(Stream.of(name), Arrays.stream(rows, 0, row).flatMap(Arrays::stream))
                .map(each -> "io.fleetplan.solver." + each + "..")
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage("io.fleetplan.solver." + name + "..")
            .should()
            .dependOnClassesThat(
                JavaClass.Predicates.resideInAPackage("io.fleetplan.solver..")
                    .and(JavaClass.Predicates.resideOutsideOfPackages(allowed)))
            .check(SOURCE);
      }
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.fleetplan.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void theSolverAndTheModelArePlainJava() {
    classes()
        .that()
        .resideInAnyPackage("io.fleetplan.solver..", "io.fleetplan.model..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.fleetplan.solver..",
            "io.fleetplan.model..",
            "java.lang..",
            "java.util..",
            "java.math..",
            "org.jspecify..",
            "")
        .check(SOURCE);
  }

  @Test
  void theSolverHasNoClockAndReadsNoSettings() {
    noClasses()
        .that()
        .resideInAPackage("io.fleetplan.solver..")
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "getProperty", String.class, String.class)
        .orShould()
        .accessField(System.class, "out")
        .check(SOURCE);
  }

  @Test
  void theScheduleCheckSharesNothingWithTheSearch() {
    noClasses()
        .that()
        .resideInAPackage("io.fleetplan.check..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.fleetplan.solver..", "io.fleetplan.model..")
        .check(SOURCE);
  }

  @Test
  void planningKnowsTheKindsOfRequestOnlyWhereItPicksOne() {
    noClasses()
        .that()
        .resideInAnyPackage("io.fleetplan.planning", "io.fleetplan.planning.kind")
        .and()
        .doNotHaveSimpleName("Kinds")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(
                    "io.fleetplan.model..", "..allocation..", "..timetable..")
                .or(JavaClass.Predicates.simpleName("Solver"))
                .or(JavaClass.Predicates.simpleNameEndingWith("Checker"))
                .or(JavaClass.Predicates.simpleName("TimetableIndex")))
        .check(SOURCE);
  }

  @Test
  void neitherKindKnowsTheOther() {
    noClasses()
        .that()
        .resideInAPackage("..timetable..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..allocation..", "io.fleetplan.model")
        .check(SOURCE);
    noClasses()
        .that()
        .resideInAnyPackage("..allocation..", "io.fleetplan.model")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..timetable..")
        .check(SOURCE);
  }

  @Test
  void everyPackageIsNullMarked() {
    classes()
        .should(
            ArchCondition.from(
                DescribedPredicate.describe(
                    "be in a null-marked package",
                    (JavaClass each) -> each.getPackage().isAnnotatedWith(NullMarked.class))))
        .check(SOURCE);
  }
}
