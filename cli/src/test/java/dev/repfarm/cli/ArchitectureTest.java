package dev.repfarm.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final int MOST_FILES = 23;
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
        .layer("study")
        .definedBy("dev.repfarm.study..")
        .layer("protocol")
        .definedBy("dev.repfarm.protocol..")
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
        .whereLayer("study")
        .mayOnlyBeAccessedByLayers("cli", "web", "coordinator")
        .whereLayer("protocol")
        .mayNotAccessAnyLayer()
        .whereLayer("stats")
        .mayOnlyBeAccessedByLayers("study")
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
  void aStudyTouchesNoStoreThreadOrNetwork() {
    noClasses()
        .that()
        .resideInAPackage("dev.repfarm.study..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.sql..",
            "java.net..",
            "java.util.concurrent",
            "java.util.concurrent.locks",
            "java.time..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, Process.class, ProcessBuilder.class)
        .check(CODE);
  }

  @Test
  void onlyAStoreSpeaksSqlAndOnlyOneClassChoosesAStore() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.repfarm.coordinator.store.*..")
        .and()
        .doNotHaveSimpleName("Stores")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql..", "org.sqlite..", "dev.repfarm.coordinator.store.*..")
        .check(CODE);
  }

  @Test
  void everyWarningComesFromTheCatalogue() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(WarningCode.class, Warning.class)
        .should()
        .callConstructor(Warning.class, String.class, String.class)
        .check(CODE);
  }

  @Test
  void noClassNameIsUsedTwiceAndEveryPackageIsSmallAndSaysWhatItIsFor() throws IOException {
    List<Path> sources;
    try (Stream<Path> all = Files.walk(Repfarm.ROOT)) {
      sources =
          all.filter(
                  file ->
                      Repfarm.ROOT
                          .relativize(file)
                          .toString()
                          .replace('\\', '/')
                          .matches("\\w+/src/main/java/.*\\.java"))
              .toList();
    }
    assertThat(sources)
        .extracting(file -> file.getFileName().toString())
        .filteredOn(name -> !name.equals("package-info.java"))
        .isNotEmpty()
        .doesNotHaveDuplicates();
    assertThat(sources.stream().collect(Collectors.groupingBy(Path::getParent)))
        .allSatisfy(
            (folder, files) ->
                assertThat(files)
                    .hasSizeLessThanOrEqualTo(MOST_FILES)
                    .contains(folder.resolve("package-info.java")));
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
            "dev.repfarm.study..",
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
