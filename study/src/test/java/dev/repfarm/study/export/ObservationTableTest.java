package dev.repfarm.study.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.study.analysis.Sheet;
import dev.repfarm.study.analysis.SheetTest;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class ObservationTableTest {
  private static final Layout LAYOUT = new Layout(List.of("value"), List.of());

  @Test
  void formulasBecomeTextAndAMissingValueStaysEmpty() throws IOException {
    assertThat(export("=HYPERLINK(\"x\")", List.of(-1.5, Double.NaN)))
        .isEqualTo(
            "design,replication,value\n\"'=HYPERLINK(\"\"x\"\")\",0,-1.5\n\"'=HYPERLINK(\"\"x\"\")\",1,\n");
  }

  @Property(seed = "3", tries = 100)
  void namesAndBitsSurviveARoundTrip(
      @ForAll
          @StringLength(max = 6)
          @Chars({'=', '+', '-', '@', '\'', '"', ',', ';', '\n', '\t', ' ', '#', 'é', '1'})
          String start,
      @ForAll @Size(min = 1, max = 20) List<Long> bits,
      @ForAll boolean workbook)
      throws IOException {
    String design = start.strip() + "x";
    List<Double> values =
        bits.stream()
            .map(Double::longBitsToDouble)
            .map(v -> Double.isFinite(v) && v != 0 ? v : 0.125)
            .toList();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(
        design,
        values,
        true,
        workbook ? new WorkbookTables(out) : new CsvTable(out, Stream.of(design)));
    Path file = Files.write(Files.createTempFile("export", ".csv"), out.toByteArray());
    try (Sheet sheet = Sheet.read("a.csv", file, SheetTest.PLAIN)) {
      assertThat(SheetTest.values(sheet, 0)).isEqualTo(Map.of(design, values));
    } finally {
      Files.delete(file);
    }
  }

  private static String export(String design, List<Double> values) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(design, values, false, new CsvTable(out, Stream.of(design)));
    return out.toString(StandardCharsets.UTF_8);
  }

  private static void write(String design, List<Double> values, boolean parameters, TableWriter out)
      throws IOException {
    Study study =
        Lab.parse(Json.write(Map.of("model", "normal", "designs", Map.of(design, Map.of()))));
    Recording recording = new Recording(0);
    values.forEach(
        value ->
            recording.add(
                LAYOUT, value.isNaN() ? new double[3] : new double[] {value, 1, 0}, 1, 0, 0));
    MemoryEvidence evidence = new MemoryEvidence();
    evidence.add(SheetTest.SERIES, 0, recording.blocks().get(0));
    ObservationTable.write(
        study, List.of(new Prefix(SheetTest.SERIES, 0, values.size())), evidence, parameters, out);
    out.finish();
    out.close();
  }
}
