package dev.repfarm.worker.compiling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.worker.running.RunnerRig;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaModelsTest {
  private static final String BODY =
      " implements dev.repfarm.model.Model { public void build(dev.repfarm.model.Run run) {} }";

  private final RunnerRig rig = new RunnerRig();

  private ModelLoader.Compiled prepare(@Nullable String className, ModelFile... files) {
    return JavaModels.prepare(files[0].path(), className, List.of(files), rig.blobs);
  }

  @Test
  void aNameThatTwoImportsOfferIsAnsweredWithTheLineToAdd() {
    String source = "import java.util.*;\nimport dev.repfarm.model.*;\nclass Shop { Timer timer; }";
    assertThatThrownBy(() -> prepare(null, rig.file("Shop.java", source)))
        .hasMessageContaining(
            "Shop.java:3: reference to Timer is ambiguous. Add the line 'import dev.repfarm.model.Timer;'");
  }

  @Test
  void errorsAreShownByFileAndLine() {
    assertThatThrownBy(
            () ->
                prepare(
                    null,
                    rig.file(
                        "my models/Shop.java",
                        "class Shop {\n\tint a = missing;\n  String b = 3;\n}")))
        .isInstanceOf(InvalidModel.class)
        .hasMessageContainingAll(
            "my models/Shop.java:2: cannot find symbol",
            "\n          int a = missing;\n                  ^",
            "Shop.java:3: incompatible types");
  }

  @Test
  void theModelIsFoundWhateverItsFileIsCalledAndOtherSourcesAreCompiledWithIt() {
    ModelLoader.Compiled prepared =
        prepare(
            null,
            rig.file("draft 2.java", "\uFEFFpackage shop; public class Bakery extends Base {};"),
            rig.file("Base.java", "package shop; abstract class Base" + BODY),
            rig.file("rates.csv", "1"));
    assertThat(prepared.source().className()).isEqualTo("shop.Bakery");
    assertThat(prepared.source().files())
        .extracting(ModelFile::path)
        .containsExactly(".repfarm/compiled.jar", "rates.csv");
  }

  @Test
  void theSameSourceGivesTheSameJar() {
    ModelFile source = rig.file("Shop.java", "class Shop" + BODY);
    assertThat(prepare(null, source, rig.file("a.txt", "1")).contents().keySet())
        .isEqualTo(prepare(null, source, rig.file("a.txt", "2")).contents().keySet());
  }

  @Test
  void aChoiceAmongSeveralModelsMustBeMade() {
    ModelFile two =
        rig.file(
            "Two.java",
            "package p; class Two { static class Bank" + BODY + " static class Shop" + BODY + "}");
    assertThatThrownBy(() -> prepare(null, two))
        .hasMessageContainingAll("'class'", "p.Two$Bank, p.Two$Shop");
    assertThatThrownBy(() -> prepare("Shed", two)).hasMessageContaining("no model class 'Shed'");
    assertThat(prepare("Shop", two).source().className()).isEqualTo("p.Two$Shop");
  }

  @Test
  void aJarWithOneModelNeedsNoClassName() {
    byte[] jar =
        prepare(null, rig.file("Shop.java", "package p; class Other {} class Shop" + BODY))
            .contents()
            .values()
            .iterator()
            .next();
    assertThat(prepare(null, rig.file("shop.jar", jar)).source().className()).isEqualTo("p.Shop");
  }

  @ParameterizedTest
  @CsvSource({
    "Shop.java, class Shop {}, No class in Shop.java implements",
    "Shop.java, '', No class in",
    "shop.jar, text, not a jar",
    "Shop.class, x, is neither"
  })
  void whatIsNoModelIsRefused(String path, String text, String message) {
    assertThatThrownBy(() -> prepare(null, rig.file(path, text)))
        .isInstanceOf(InvalidModel.class)
        .hasMessageContaining(message);
  }

  @Test
  void onlyTheModelApiIsOnTheClassPath() {
    assertThatThrownBy(
            () ->
                prepare(
                    null,
                    rig.file(
                        "Shop.java",
                        "class Shop { com.fasterxml.jackson.databind.JsonNode node; }")))
        .hasMessageContaining("does not exist");
  }
}
