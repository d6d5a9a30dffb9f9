package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Designs from a table, and tables out, through the commands. */
class TablesIT {
  @TempDir static Path folder;
  private static Commands commands;
  private static JsonNode result;

  @BeforeAll
  static void run() throws IOException {
    Files.writeString(folder.resolve("rosters.csv"), "name;mean\n=low;1,5\nhigh;4\n");
    Path study =
        Files.writeString(
            folder.resolve("s.yaml"),
            "{model: normal, designs: rosters.csv, replications: 3000, controls: none}");
    commands = Commands.on(folder.resolve("data"));
    commands.out("check", study.toString());
    result = commands.json("run", study.toString());
  }

  @Test
  void tablesHoldTheResultsFiguresBesideTheParameters() throws IOException {
    JsonNode low = result.at("/designs/0/outputs/value");
    assertThat(low.get("mean").asDouble())
        .isCloseTo(1.5, within(4 * low.get("std_error").asDouble()));
    List<String> estimates = Files.readAllLines(export("e.csv", "--table=estimates"));
    assertThat(estimates).hasSize(3);
    assertThat(estimates.get(0))
        .startsWith("design,parameter.mean,sd,")
        .contains(",output,mean,low,high,");
    assertThat(estimates.get(1))
        .startsWith("'=low,1.5,1.0,")
        .contains(",value,%s,%s,%s,".formatted(low.get("mean"), low.get("low"), low.get("high")));
    List<String> differences = Files.readAllLines(export("d.csv", "--table=differences"));
    assertThat(differences.get(0)).startsWith("a,b,a.mean,").contains(",b.mean,");
    assertThat(differences.get(1))
        .startsWith("'=low,high,1.5,")
        .contains(",value," + result.at("/differences/0/mean"));
    assertThat(Files.readAllLines(export("o.csv")).get(0)).isEqualTo("design,replication,value");
    assertThat(commands.refusal(2, "export", "1", "--table=estimates,differences"))
        .contains(".xlsx");
  }

  @Test
  void aWorkbookAnalyzesToTheStudysOwnEstimates() throws IOException {
    for (Path workbook :
        List.of(
            export("e.xlsx"), export("all.xlsx", "--table=estimates", "--table=observations"))) {
      try (ZipFile zip = new ZipFile(workbook.toFile())) {
        // Streaming readers would stop at a stated size, and the library states a wrong one.
        assertThat(zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml")))
            .asString(StandardCharsets.UTF_8)
            .contains("<sheetData>")
            .doesNotContain("<dimension");
      }
      JsonNode again = commands.json("analyze", workbook.toString());
      assertThat(again.at("/designs/0/name").asText()).isEqualTo("=low");
      assertThat(again.at("/designs/0/outputs")).hasSize(1);
      for (String figure : List.of("/designs/1/outputs/value/mean", "/differences/0/low")) {
        assertThat(again.at(figure).asDouble(Double.NaN))
            .isCloseTo(result.at(figure).asDouble(), within(1e-9));
      }
    }
  }

  @Test
  void aReaderThatHasHadEnoughIsNoFault() {
    try (Repfarm repfarm = new Repfarm(folder)) {
      Repfarm.Finished piped =
          repfarm
              .launch(
                  Path.of("bash"),
                  "-c",
                  "set -o pipefail; \"$0\" export 1 --table observations --data \"$1\" | head -1",
                  Repfarm.ROOT.resolve("repfarm").toString(),
                  folder.resolve("data").toString())
              .finish();
      assertThat(piped.err()).isEmpty();
      assertThat(piped.code()).isZero();
      assertThat(piped.out()).startsWith("design,").hasLineCount(1);
    }
  }

  /** The released store is of an earlier format, and so cannot be read where it lies. */
  @Test
  void aReadOnlyFolderIsReadAndNotChanged(@TempDir Path archive) throws IOException {
    Path released =
        Repfarm.ROOT.resolve(
            "coordinator/src/test/resources/dev/repfarm/coordinator/service/released/0.1.0");
    Files.copy(
        released.resolve("repfarm.db"),
        Files.createDirectory(archive.resolve("old")).resolve("repfarm.db"));
    Files.copy(
        folder.resolve("data/repfarm.db"),
        Files.createDirectory(archive.resolve("new")).resolve("repfarm.db"));
    // Root may write anywhere, until it gives up the right to.
    String script =
        """
        cd "$1"; trap 'chmod -R u+w .' EXIT; chmod -R a-w .
        [ "$(id -u)" != 0 ] || as='setpriv --bounding-set=-dac_override'
        $as "$0" result 1 --json --data new && $as "$0" result 1 --json --data old &&
          ! $as "$0" delete 1 --data old && ls old new
        """;
    try (Repfarm repfarm = new Repfarm(folder)) {
      Repfarm.Finished read =
          repfarm
              .launch(
                  Path.of("bash"),
                  "-c",
                  script,
                  Repfarm.ROOT.resolve("repfarm").toString(),
                  archive.toString())
              .finish();
      List<String> lines = read.out().lines().toList();
      assertThat(read.code()).as(read.err()).isZero();
      assertThat(Json.read(lines.get(0), JsonNode.class).get("digest"))
          .isEqualTo(result.get("digest"));
      assertThat(lines.get(1)).contains("\"verdict\"");
      assertThat(lines.subList(2, lines.size()))
          .containsExactly("new:", "repfarm.db", "", "old:", "repfarm.db");
      assertThat(read.err()).contains("cannot be opened for writing").hasLineCount(1);
    }
  }

  private static Path export(String name, String... options) {
    Path file = folder.resolve(name);
    commands.out(
        Stream.concat(Stream.of("export", "1", "-o", file.toString()), Stream.of(options))
            .toArray(String[]::new));
    return file;
  }
}
