package dev.repfarm.study.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.export.TableWriter;
import dev.repfarm.study.export.WorkbookTables;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.worker.loading.LocalModels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DesignTableTest {
  private static final String STUDY =
      "model: {process: [cat]}\nparameters: {rate: 9}\ndesigns: rosters.csv\n";
  private static final String CLEAN =
      "design,rate,staff,open\nday é,1.5,\"[3, 4]\",TRUE\n2,,[5],false\n";
  private static final List<Design> DESIGNS =
      List.of(
          new Design("day é", Map.of("rate", 1.5, "staff", List.of(3L, 4L), "open", true)),
          new Design("2", Map.of("rate", 9L, "staff", List.of(5L), "open", false)));

  static Stream<String> savedOtherwise() {
    return Stream.of(
        CLEAN,
        "\uFEFFName;rate;staff;open\r\nday\u00A0é;1,5;[3, 4];true\r\n2;;[5];FALSE\r\n",
        "Rosters, winter\n\n" + CLEAN.replace("\n2", "\n,,,\n# at night\n2"),
        CLEAN.replace("design", ""),
        ",design,rate,staff,open,# why\n0,day é,150%,\"[3, 4]\",True,old\n1,2,,[5],False,\n");
  }

  @ParameterizedTest
  @MethodSource("savedOtherwise")
  void aRowIsADesignHoweverItWasSaved(String table) {
    assertThat(read(STUDY, table).study().designs()).isEqualTo(DESIGNS);
  }

  @Test
  void aWorkbookTravelsWithTheStudy() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TableWriter workbook = new WorkbookTables(bytes);
    workbook.begin("notes", List.of("about"));
    workbook.begin("Designs", List.of("name", "rate", "staff", "open"));
    workbook.row(List.of("day é", 1.5, List.of(3, 4), true));
    workbook.row(Arrays.asList(2, null, "[5]", false));
    workbook.finish();
    workbook.close();
    Submission read = read(STUDY, bytes.toByteArray());
    assertThat(read.study().designs()).isEqualTo(DESIGNS);
    assertThat(read.files()).extracting(ModelFile::path).containsExactly("rosters.csv");
  }

  @Test
  void unnamedRowsAreNamedByTheirValuesAndCrossedWithTheGrid() {
    assertThat(read(STUDY + "grid: {n: [1, 2]}", "rate\n0,5\n2\n").study().designNames())
        .containsExactly("rate=0.5, n=1", "rate=0.5, n=2", "rate=2, n=1", "rate=2, n=2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          design,mean/a,1/a,2 | line 3 | also on line 2
          design,maen/a,1 | line 2, column 'maen' | no parameter 'maen'
          design,mean/a,1/b,high | line 3, column 'mean' | high
          design,mean/a,1/b,1,5/c,2 | line 3 | has 3 cells
          design;mean/a;1.500 | line 2, column 'mean' | ambiguous
          design,mean/a,1/b,NA | line 3 | leave the cell empty
          design,mean/a,#REF! | line 2 | spreadsheet's error
          design,mean/a,[1 | line 2, column 'mean' | not valid
          design,mean/a,1/,2 | line 3 | name needs
          design,mean/a,1/Total,1 | line 3 | total or a remark
          design,,mean/a,3,1 | line 1 | Column 2 has no name
          design,sd/a,1 | line 2, column 'sd' | The grid also sets
          a,1/b,2 | rosters.csv | names the columns
          """)
  void aFaultIsPlacedInTheTable(String rows, String place, String cause) {
    assertThatThrownBy(
            () ->
                read(
                    "model: normal\ndesigns: rosters.csv\ngrid: {sd: [1]}",
                    rows.replace('/', '\n')))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("rosters.csv", place, cause);
  }

  private static Submission read(String study, String table) {
    return read(study, table.getBytes(StandardCharsets.UTF_8));
  }

  private static Submission read(String study, byte[] table) {
    return StudyReader.read(
        "study.yaml",
        study,
        new ModelFolder.Sent(Map.of("rosters.csv", new GivenFile(table, false))),
        new LocalModels());
  }
}
