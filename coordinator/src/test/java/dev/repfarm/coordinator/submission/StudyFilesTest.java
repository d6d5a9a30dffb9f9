package dev.repfarm.coordinator.submission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.study.definition.Design;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StudyFilesTest {
  private static final String STUDY =
      """
      name: Café – duties
      model: clinic
      designs:
        even:
          split: 3
        late:
          split: 4
      confidence: 0.9
      replications: 1000
      """;

  @TempDir Path folder;

  @Test
  void aModelAloneTakesEveryDefault() {
    Study study = StudyFiles.parse("model: lindley");
    assertThat(study.seed()).isEqualTo(1);
    assertThat(study.confidence()).isEqualTo(0.95);
    assertThat(study.get(StudyKeys.COMMON_RANDOM_NUMBERS)).isTrue();
    assertThat(study.steadyState()).isNull();
    assertThat(study.limits().replications()).isEqualTo(10_000_000);
    assertThat(study.designs())
        .singleElement()
        .satisfies(design -> assertThat(design.parameters()).containsEntry("arrivals", "regular"));
    assertThat(StudyFiles.parse("model: queue").steadyState()).isNotNull();
  }

  @Test
  void namesStayAsTheyWereTyped() {
    assertThat(
            StudyFiles.parse(
                    "model: clinic\ndesigns: {no: {}, 1.10: {}, null: {}, 010: {}, 1e3: {}}")
                .designs())
        .extracting(Design::name)
        .containsExactly("no", "1.10", "null", "010", "1e3");
  }

  @Test
  void numbersAreReadAsPeopleTypeThem() {
    Study study =
        StudyFiles.parse(
            "{model: clinic, replications: 1_000, confidence: 95%, seed: 1e6, limits: {time: 1h30m}}");
    assertThat(study.replications()).isEqualTo(1000);
    assertThat(study.confidence()).isEqualTo(0.95);
    assertThat(study.seed()).isEqualTo(1_000_000);
    assertThat(study.limits().millis()).isEqualTo(5_400_000);
  }

  @Test
  void aQuotedNumberIsANumberWhereTheModelWantsOne() {
    assertThat(
            StudyFiles.parse("{model: clinic, parameters: {patients: '20'}, grid: {gap: ['4.5']}}")
                .designs()
                .get(0)
                .parameters())
        .containsEntry("patients", 20)
        .containsEntry("gap", 4.5);
    assertThatThrownBy(() -> StudyFiles.parse("{model: clinic, parameters: {patients: '2.5'}}"))
        .hasMessageContaining("a whole number, not 2.5");
  }

  @Test
  void commentsInJsonAreSkippedAndLinesKeepTheirNumbers() {
    String json =
        """
   // Isn't it "JSON"?
   { /* two
     lines */ "model": "clinic", // the model: ours
     "name": "a // b /* c */",
     "seed": %s
   }""";
    assertThat(StudyFiles.parse(json.formatted("7// last")).name()).isEqualTo("a // b /* c */");
    assertThatThrownBy(() -> StudyFiles.parse(json.formatted("x"))).hasMessageContaining("line 5");
  }

  @Test
  void aGridIsCrossedWithTheDesignsAndEndsOnItsLastValue() {
    List<Design> designs =
        StudyFiles.parse(
                "{model: clinic, designs: {a: {split: 1}, b: {split: 2}}, grid: {gap: {from: 4, to: 6, step: 0.2}}}")
            .designs();
    assertThat(designs).hasSize(22);
    assertThat(designs.get(3).name()).isEqualTo("a, gap=4.6");
    assertThat(designs.get(3).parameters()).containsEntry("gap", 4.6);
    assertThat(designs.get(21).name()).isEqualTo("b, gap=6");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void everyEncodingWithTabsAndWindowsLinesGivesTheSameStudy(String charset, boolean marked)
      throws IOException {
    String saved = (marked ? "\uFEFF" : "") + STUDY.replace("  ", "\t").replace("\n", "\r\n");
    Path file = Files.write(folder.resolve("study.yaml"), saved.getBytes(charset));
    assertThat(StudyFiles.read(file).study()).isEqualTo(StudyFiles.parse(STUDY));
  }

  @Property(seed = "1", tries = 60)
  void aCharacterOfTwoUnitsSurvivesWhereverItFalls(
      @ForAll @IntRange(min = 980, max = 1040) int padding) {
    String name = "x".repeat(padding) + "\uD83D\uDE00".repeat(40);
    assertThat(StudyFiles.parse("model: lindley\nname: " + name).name()).isEqualTo(name);
  }

  @Property(seed = "2", tries = 500)
  void aSlipOfTheHandGivesAStudyOrAMessage(
      @ForAll @IntRange(max = 110) int place, @ForAll @IntRange(max = 19) int slip) {
    String text =
        STUDY.substring(0, place)
            + ":{}[],\"'\t\n-#&*!|>%?@".charAt(slip)
            + STUDY.substring(place + 1);
    try {
      assertThat(StudyFiles.parse(text).designs()).isNotEmpty();
    } catch (BadInput fault) {
      assertThat(fault).hasMessageStartingWith("study.yaml");
    }
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("model: clinic\nreplicatons: 5", "line 2", "Did you mean 'replications'?"),
        Arguments.of("model: clinik", "line 1", "Did you mean 'clinic'?"),
        Arguments.of("model: clinic\ndesigns:\n  a: {splt: 2}", "line 3", "Did you mean 'split'?"),
        Arguments.of("model: clinic\nparameters:\n  p_high: 1.5", "line 3", "p_high"),
        Arguments.of("model: clinic\noutputs: [time]", "line 2", "time_in_clinic"),
        Arguments.of("model: clinic\nconfidence: 95", "line 2", "0.95 or 95%"),
        Arguments.of("model: clinic\nconfidence: 0,95", "line 2", "decimal point"),
        Arguments.of("model: clinic\nseed: 1\nseed: 2", "line 3", "already given on line 2"),
        Arguments.of(
            "model: clinic\nreplications: 5\nprecision: {relative: 0.1}",
            "line 2",
            "limits.replications"),
        Arguments.of("model: clinic\nlimits: {time: 10}", "line 2", "with its unit"),
        Arguments.of(
            "model: clinic\ngrid: {gap: {from: 1, to: 1e9}}", "line 2", "at most 100,000 designs"),
        Arguments.of(
            "model: {process: [python3], files: [../secret]}",
            "line 1",
            "not inside the study's folder"),
        Arguments.of(
            "model: {command: [sim]}\nsampling: antithetic", "line 2", "takes only a seed"),
        Arguments.of("model: clinic\nname: " + "[".repeat(5000), "line 2", "nested at most"),
        Arguments.of(aliasesThatMultiply(), "line", "counting each alias in full"),
        Arguments.of("# nothing\n", "study.yaml", "empty"));
  }

  private static String aliasesThatMultiply() {
    return IntStream.rangeClosed(1, 12)
        .mapToObj(
            i ->
                "k"
                    + i
                    + ": &k"
                    + i
                    + " ["
                    + String.join(",", Collections.nCopies(9, "*k" + (i - 1)))
                    + "]")
        .collect(Collectors.joining("\n", "k0: &k0 x\n", ""));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultNamesItsPlaceAndItsCure(String text, String place, String cure) {
    assertThatThrownBy(() -> StudyFiles.parse(text))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(place, cure);
  }

  @Test
  void aLinkCannotBringInAFileFromOutsideTheFolder() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Files.createSymbolicLink(
        inner.resolve("data.txt"), Files.writeString(folder.resolve("private.txt"), "x"));
    Path study =
        Files.writeString(
            inner.resolve("s.yaml"), "model: {process: [python3], files: [data.txt]}");
    assertThatThrownBy(() -> StudyFiles.read(study))
        .hasMessageContaining("leads out of the study's folder");
  }

  @Test
  void aShortFileThatSpellsOutToGigabytesIsRefused() {
    String text =
        "model: {process: [model]}\nparameters: {demand: [%s1]}\ngrid: {a: {from: 1, to: 100000, step: 1}}"
            .formatted("1, ".repeat(699));
    assertThatThrownBy(() -> StudyFiles.parse(text))
        .hasMessageContaining("grid.a")
        .hasMessageContaining("16 MB");
  }
}
