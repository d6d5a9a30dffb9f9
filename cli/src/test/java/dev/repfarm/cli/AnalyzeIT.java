package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.cli.Repfarm.Finished;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected figures are from NumPy and SciPy. */
class AnalyzeIT {
  @TempDir Path folder;

  @Test
  void wideRowsAreClarkYangsFirstStage() {
    JsonNode result =
        analyze(
                "wide.csv",
                "--wide",
                "--select",
                "value",
                "--goal",
                "min",
                "--delta",
                "0.25",
                "--probability",
                "95%")
            .json();
    assertThat(result.at("/selection/required").asInt()).isEqualTo(183);
    assertThat(result.at("/selection/guaranteed").asBoolean(true)).isFalse();
    // The textbook interval, which must grow to allow for the pick.
    assertThat(result.at("/differences/0/low").asDouble()).isLessThan(-0.2941893165428013);
  }

  @Test
  void controlsAreCentredOnTheirStatedMeans() {
    JsonNode result =
        analyze("controls.csv", "--control", "C1=5", "--control", "c2=0", "--control", "c3=0")
            .json();
    assertFigure(result, "/designs/0/outputs/y/mean", 10.021708518522859);
    // The textbook interval, which must grow a little for what so few rows have not met.
    assertThat(result.at("/designs/0/outputs/y/high").asDouble())
        .isBetween(10.238530261317065, 10.3);
    assertFigure(result, "/designs/0/outputs/y/crude/low", 9.072944501191559);
  }

  @Test
  void aSeriesIsOneLongRun() {
    JsonNode result = analyze("series.csv", "--series", "--warmup", "0", "--batches", "8").json();
    assertFigure(result, "/designs/0/outputs/y/mean", 19.925634375);
    assertFigure(result, "/designs/0/outputs/y/low", 19.01419680769198);
  }

  @Test
  void anUnknownColumnIsBadInput() {
    Finished run = analyze("controls.csv", "--control", "c4=0");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("line 2", "no column 'c4'").hasLineCount(1);
  }

  private Finished analyze(String file, String... options) {
    String path = Path.of("src/test/resources/analyze", file).toAbsolutePath().toString();
    try (Repfarm repfarm = new Repfarm(folder)) {
      return repfarm.run(
          Stream.concat(Stream.of("analyze", path, "--json"), Stream.of(options))
              .toArray(String[]::new));
    }
  }

  private static void assertFigure(JsonNode result, String path, double expected) {
    assertThat(result.at(path).asDouble(Double.NaN)).as(path).isCloseTo(expected, within(1e-9));
  }
}
