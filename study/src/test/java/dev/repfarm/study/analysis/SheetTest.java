package dev.repfarm.study.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.Warning;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

public class SheetTest {
  private static final ReadOptions.Keys NO_KEYS =
      new ReadOptions.Keys(List.of(), null, List.of(), null);
  private static final ReadOptions.Format ANY_FORMAT =
      new ReadOptions.Format(null, null, null, null);
  public static final ReadOptions PLAIN =
      new ReadOptions(false, false, false, List.of(), Map.of(), NO_KEYS, ANY_FORMAT);
  private static final ReadOptions WIDE =
      new ReadOptions(true, false, false, List.of(), Map.of(), NO_KEYS, ANY_FORMAT);
  public static final Series SERIES =
      new Series(Series.MAIN, 0, Sampling.INDEPENDENT, new Horizon.UntilDone(), true, false, false);
  private static final String CLEAN =
      "design,replication,wait\ncafé,1,1.5\ncafé,2,1200.25\nb,1,-3\nb,2,4.125\n";
  private static final Map<String, List<Double>> VALUES =
      Map.of("café", List.of(1.5, 1200.25), "b", List.of(-3.0, 4.125));
  private static final double NA = Double.NaN;

  @TempDir Path folder;

  static Stream<String> savedOtherwise() {
    return Stream.of(
        CLEAN,
        CLEAN.replace(',', '\t').replace("\n", "\r\n"),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', ';').replace("\n", "\r"),
        "sep=;\n" + CLEAN.replace(',', ';'),
        "Waits, March 2026,,\nSeed,42,\n,,\n" + CLEAN.replace("\nb", "\n,,\n\nb"),
        "# made by sim 2.1\n" + CLEAN.replace("design,replication", " Design , REPLICATION"),
        CLEAN.replace("1200.25", "\"1,200.25\"").replace("-3", "\u22123"),
        CLEAN.replace(',', ';').replace('.', ',').replace("1200", "1.200"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("b,1", "design,replication,wait\nb,1"),
        "design,replication,wait\ncafé,2,1.20025e3\nb,2.0,4.125\nb,1,-3\ncafé,1,150%",
        "\"\",\"design\",\"replication\",\"wait\"\n\"1\",\"café\",1,1.5\n\"2\",\"café\",2,1200.25\n\"3\",\"b\",1,-3\n\"4\",\"b\",2,4.125\n");
  }

  @ParameterizedTest
  @MethodSource("savedOtherwise")
  void aFileGivesTheSameValuesHoweverItWasSaved(String text) throws IOException {
    try (Sheet sheet = read(text, PLAIN)) {
      assertThat(sheet.layout().outputs()).containsExactly("wait");
      assertThat(values(sheet, 0)).isEqualTo(VALUES);
      assertThat(sheet.paired()).isTrue();
      assertThat(sheet.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void everyEncodingIsFound(String charset, boolean marked) throws IOException {
    Path file =
        Files.write(folder.resolve("a.csv"), ((marked ? "\uFEFF" : "") + CLEAN).getBytes(charset));
    try (Sheet sheet = Sheet.read("a.csv", file, PLAIN)) {
      assertThat(values(sheet, 0)).isEqualTo(VALUES);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "value\n1,5\n2,25\n",
        "A title\n\nvalue\n1.5\n2.25",
        "1.5\n2.25\n",
        "Title, with a comma\nvalue\n1.5\n2.25"
      })
  void oneColumnNeedsNoDelimiter(String text) throws IOException {
    try (Sheet sheet = read(text, PLAIN)) {
      assertThat(sheet.layout().outputs()).containsExactly("value");
      assertThat(values(sheet, 0)).isEqualTo(Map.of("default", List.of(1.5, 2.25)));
    }
  }

  @Test
  void anotherCodePageOrAMixOfTwoIsRefused() throws IOException {
    byte[] cyrillic = CLEAN.replace("café", "касса один").getBytes("windows-1251");
    byte[] mixed = (CLEAN + "caf?,3,1\n").getBytes(StandardCharsets.UTF_8);
    mixed[mixed.length - 6] = (byte) 0xE9;
    for (byte[] bytes : List.of(cyrillic, mixed)) {
      Path file = Files.write(folder.resolve("a.csv"), bytes);
      assertThatThrownBy(() -> Sheet.read("a.csv", file, PLAIN))
          .hasMessageContainingAll("line 2", "Save the file as UTF-8");
    }
  }

  @Test
  void aMissingValueOrRowLeavesThePairsAligned() throws IOException {
    try (Sheet sheet =
        read(
            "design,replication,x\na,1,1\na,2,NA\na,3,3\na,4,4\nb,4,40\nb,1,10\nb,2,20\n", PLAIN)) {
      assertThat(values(sheet, 0))
          .isEqualTo(Map.of("a", List.of(1.0, NA, 3.0, 4.0), "b", List.of(10.0, 20.0, NA, 40.0)));
    }
  }

  @Test
  void rowsNumberedStraightThroughAreNotPaired() throws IOException {
    try (Sheet sheet = read("design,replication,x\na,1,1\na,2,2\nb,3,3\nb,4,4\n", PLAIN)) {
      assertThat(sheet.paired()).isFalse();
      assertThat(sheet.warnings()).extracting(Warning::code).containsExactly("not-paired");
    }
  }

  @Test
  void wideColumnsAreDesignsEvenWhenNamedByNumbers() throws IOException {
    try (Sheet sheet = read("1,2\n0.5,1.5\n2.5,3.5\n4.5,5.5\n6.5,\n", WIDE)) {
      assertThat(values(sheet, 0))
          .isEqualTo(Map.of("1", List.of(0.5, 2.5, 4.5, 6.5), "2", List.of(1.5, 3.5, 5.5)));
      assertThat(sheet.paired()).isTrue();
    }
  }

  @Test
  void aWideHeaderIsFoundAboveColumnsOfVeryUnequalLength() throws IOException {
    try (Sheet sheet = read("old,new\n1,2\n3,\n5,\n7,\n", WIDE)) {
      assertThat(values(sheet, 0))
          .isEqualTo(Map.of("old", List.of(1.0, 3.0, 5.0, 7.0), "new", List.of(2.0)));
    }
  }

  @Test
  void aControlIsCentredAndTextIsLeftOutWithAWarning() throws IOException {
    ReadOptions reading =
        new ReadOptions(
            false, false, false, List.of(), Map.of("DEMAND", 10.0), NO_KEYS, ANY_FORMAT);
    try (Sheet sheet = read("cost,demand,note\n1,12,ok\n2,9,late\n", reading)) {
      List<Double> centred = new ArrayList<>();
      sheet.read(
          SERIES,
          0,
          0,
          2,
          block -> centred.addAll(List.of(block.control(0, 0), block.control(1, 0))));
      assertThat(centred).containsExactly(2.0, -1.0);
      assertThat(sheet.layout()).isEqualTo(new Layout(List.of("cost"), List.of("demand")));
      assertThat(sheet.warnings())
          .singleElement()
          .satisfies(warning -> assertThat(warning.message()).contains("'note'"));
    }
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("a;b\n1.234;2\n5.678;3\n", "line 2", "--decimal"),
        Arguments.of("a\tb\n1,234\t2\n5,678\t3\n", "line 2", "--decimal"),
        Arguments.of("a;b\n1,5;2\n2.5;3\n", "line 3", "decimal point"),
        Arguments.of("a,b\n1.5,2\n2.5,3\n1,5,2\n4.5,1\n", "line 4", "has 3 cells"),
        Arguments.of("a,b\n1,2\n3,4\n5", "line 4", "has 1 cell"),
        Arguments.of(
            "a,b\n1,2\n3,oops\n5,6\n", "line 3, column 'b'", "'oops' is not a finite number"),
        Arguments.of("a,b\n1,2\n3,Inf\n", "line 3", "not a finite number"),
        Arguments.of("a,b\n1,2\n3,\"4\n5,6\n", "line 3", "quote is not closed"),
        Arguments.of("1.5,2.5\n3.5,4.5\n5.5,6.5\n", "line 1", "--header-line"),
        Arguments.of("a,a\n1,2\n", "line 1", "Two columns"),
        Arguments.of(CLEAN + "b,2,9\n", "line 6", "Line 5 has the same replication"),
        Arguments.of("replication,batch,x\n1,0,1\n1,1,2\n2,0,3\n2,1,4\n", "line 3", "--series"),
        Arguments.of(CLEAN + ",3,9\n", "line 6", "empty"),
        Arguments.of("design,x\na,1\na,3\nMean,2\n", "line 4", "total or an average"),
        Arguments.of("replication,x\n1,1\n2,3\nTotal,4\n", "line 4", "total or an average"),
        Arguments.of("a,b\n1,2\n3," + "9".repeat(2 << 20), "line 3", "at most 1 MB"),
        Arguments.of("design,wait\n", "line 1", "no rows"),
        Arguments.of("PK\u0003\u0004", "a.csv", "workbook"),
        Arguments.of("\n\n", "a.csv", "empty"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("faults")
  void whatCannotBeReadForSureIsRefusedAtItsLine(String text, String place, String cause) {
    assertThatThrownBy(() -> read(text, PLAIN))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(place, cause);
  }

  private Sheet read(String text, ReadOptions reading) throws IOException {
    return Sheet.read("a.csv", Files.writeString(folder.resolve("a.csv"), text), reading);
  }

  public static Map<String, List<Double>> values(Sheet sheet, int output) {
    Map<String, List<Double>> values = new HashMap<>();
    for (int d = 0; d < sheet.designs().size(); d++) {
      List<Double> column = new ArrayList<>();
      sheet.read(
          SERIES,
          d,
          0,
          sheet.available(SERIES, d),
          block ->
              IntStream.range(0, block.rows())
                  .forEach(row -> column.add(block.value(row, output))));
      values.put(sheet.designs().get(d).name(), column);
    }
    return values;
  }
}
