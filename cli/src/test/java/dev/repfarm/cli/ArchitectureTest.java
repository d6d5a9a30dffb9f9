package dev.repfarm.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.repfarm");

  @Test
  void importsRunOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cli")
        .definedBy("dev.repfarm.cli..")
        .layer("web")
        .definedBy("dev.repfarm.web..")
        .layer("coordinator")
        .definedBy("dev.repfarm.coordinator..")
        .layer("worker")
        .definedBy("dev.repfarm.worker..")
        .layer("stats")
        .definedBy("dev.repfarm.stats..")
        .layer("model")
        .definedBy("dev.repfarm.model..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("web")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("coordinator")
        .mayOnlyBeAccessedByLayers("cli", "web")
        .whereLayer("worker")
        .mayOnlyBeAccessedByLayers("cli", "web", "coordinator")
        .whereLayer("stats")
        .mayOnlyBeAccessedByLayers("coordinator")
        .whereLayer("model")
        .mayOnlyBeAccessedByLayers("worker")
        .check(CODE);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.repfarm.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void packagesAreNamedForSubjects() {
    noClasses()
        .should()
        .resideInAnyPackage(
            "..util..", "..utils..", "..dto..", "..impl..", "..common..", "..helper..")
        .check(CODE);
  }

  @Test
  void statisticsUseNoFilesAndNoThreads() {
    noClasses()
        .that()
        .resideInAPackage("dev.repfarm.stats..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio..", "java.net..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, ExecutorService.class)
        .check(CODE);
  }

  @Test
  void builtInModelsUseOnlyWhatUsersModelsCan() {
    classes()
        .that()
        .resideInAPackage("dev.repfarm.worker.builtin")
        .and()
        .implement("dev.repfarm.model.Model")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..", "org.jspecify..", "dev.repfarm.model", "dev.repfarm.worker.builtin")
        .check(CODE);
  }

  /** Math's versions may differ in the last bit from one JVM or processor to another. */
  @Test
  void resultsRestOnlyOnArithmeticThatIsTheSameEverywhere() {
    Set<String> loose =
        Set.of(
            "log", "log10", "log1p", "exp", "expm1", "pow", "sin", "cos", "tan", "atan", "atan2",
            "asin", "acos", "cbrt", "hypot", "sinh", "cosh", "tanh", "random");
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.repfarm.model..",
            "dev.repfarm.stats..",
            "dev.repfarm.worker.builtin..",
            "dev.repfarm.worker.network..")
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "a loosely specified function of Math",
                (JavaMethodCall call) ->
                    call.getTargetOwner().isEquivalentTo(Math.class)
                        && loose.contains(call.getName())))
        .check(CODE);
  }
}
