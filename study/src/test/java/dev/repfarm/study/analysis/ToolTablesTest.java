package dev.repfarm.study.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.study.definition.Design;
import dev.repfarm.study.result.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables as other tools write them. The expected means are plain averages of the files' rows. */
class ToolTablesTest {
  private static final Path FILES = Path.of("src/test/resources/dev/repfarm/study/analysis");
  private static final String NETLOGO =
      """
      "BehaviorSpace results (NetLogo 6.4.0)"
      "fire.nlogo"
      "sweep"
      "12/01/2026 10:00:00:000 +0100"
      "min-pxcor","max-pxcor","min-pycor","max-pycor"
      "-16","16","-16","16"
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          behaviorspace.csv | burned | density=50, density=70 | 19.5 81.04 | false
          mesa-batch.csv | Gini | N=10, N=100 | 0.2866 0.6974 | true
          ema.csv | loss | policy=0, policy=1 | 11.996 6.018 | true
          run-column.csv | wait | base, extra nurse | 11.484 5.51 | true
          pandas-index.csv | wait | base, extra nurse | 11.484 5.51 | true
          r-table.txt | wait | base, extra nurse | 11.484 5.51 | true
          long.csv | wait | a, b | 9.894 4.038 | false
          jaamsim.dat | [Queue1].AverageQueueTime/1[h] | Scenario=1, Scenario=2 | 3.03375 1.50525 | true
          savetxt.csv | wait | default | 4.825 | false
          r-logical.csv | reject | base, extra nurse | 0.6 0.6 | true
          """)
  void aToolsFileNeedsNoOption(
      String file, String output, String designs, String means, boolean paired) {
    try (Sheet sheet = Sheet.read(file, FILES.resolve(file), SheetTest.PLAIN)) {
      assertRead(sheet, output, designs, means);
      assertThat(sheet.paired()).isEqualTo(paired);
      assertThat(sheet.warnings()).isEmpty();
    }
  }

  @Test
  void rowsOfAgentsMakeOneReplicationForEachRun() {
    try (Sheet sheet = Sheet.read("a", FILES.resolve("mesa-agents.csv"), SheetTest.PLAIN)) {
      assertThat(sheet.layout().outputs()).containsExactly("Gini", "Wealth");
      assertThat(SheetTest.values(sheet, 0).get("default")).hasSize(4).startsWith(0.55, 0.68);
      assertThat(sheet.designs().get(0).parameters()).isEqualTo(Map.of("N", 20L));
      assertThat(sheet.account())
          .contains(
              "The rows belong to 4 runs. Each gives its last step, averaged over 'AgentID'.");
    }
  }

  @Test
  void aSpaceThatMayPartThousandsIsRefused() {
    assertThatThrownBy(() -> Sheet.read("a", FILES.resolve("spaces.txt"), SheetTest.PLAIN))
        .hasMessageContainingAll("line 1", "--delimiter space");
  }

  /** pandas wrote it with openpyxl, from a frame indexed by design and replication. */
  @Test
  void aWorkbookIsReadThroughMergedCellsAndItsDatesAreNoOutputs() {
    try (Sheet sheet = Sheet.read("a", FILES.resolve("pandas.xlsx"), SheetTest.PLAIN)) {
      assertRead(sheet, "wait", "base, extra nurse", "3 0.3");
      assertThat(sheet.layout().outputs()).containsExactly("wait", "late");
      assertThat(sheet.paired()).isTrue();
      assertThat(String.join(" ", sheet.account())).contains("sheet 'runs'", "name: 'costs'");
    }
  }

  static Stream<Arguments> otherFiles() {
    return Stream.of(
        // Every step, from runs in parallel that end at different times.
        Arguments.of(
            NETLOGO
                + "[run number],wind,size,[step],x\n1,true,9,0,0\n3,false,9,0,0\n1,true,9,1,1\n2,true,9,0,0\n"
                + "3,false,9,1,7\n2,true,9,1,9\n2,true,9,2,3\n4,false,9,0,5\n",
            "wind=true, wind=false"),
        Arguments.of(
            NETLOGO
                + "[run number],1,1,2,2,3,3,4,4\np,1,,1,,2,,2,\n[total steps],1,1,0,0,1,1,1,1\n\n"
                + "[all run data],[step],x,[step],x,[step],x,[step],x\n,0,9,0,3,0,9,0,9\n,1,1,,,1,7,1,5\n",
            "p=1, p=2"),
        Arguments.of(
            "RunId,iteration,Step,w,rule,seed,x\n0,0,1,5,a,,9\n0,0,2,5,a,,1\n1,0,2,5,None,,7\n2,1,2,5,a,,3\n3,1,2,5,None,,5\n",
            "a, None"),
        Arguments.of(
            "RunId,iteration,Step,n,seed,x\n0,0,9,1,41,1\n1,0,9,1,42,3\n2,0,9,2,41,7\n3,0,9,2,42,5\n",
            "n=1, n=2"),
        Arguments.of(
            "Scenario\tReplication\tn\tx\t\n1\t1\t4\t1\t\n1\t2\t4\t3\t\n1\t\t4\t2\t9\n\n2\t1\t5\t7\t\n2\t2\t5\t5\t\n2\t\t5\t6\t9\n",
            "Scenario=1, Scenario=2"),
        Arguments.of(
            "u,scenario,policy,model,x\n0.3,0,p,m,1\n0.8,1,p,m,3\n0.3,0,q,m,7\n0.8,1,q,m,5\n",
            "p, q"),
        Arguments.of(
            "\"design\" \"x\"\n\"1\" \"a b\" 1\n\"2\" \"a b\" 3\n\"3\" \"c\" 7\n\"4\" \"c\" 5\n",
            "a b, c"),
        Arguments.of(
            "  config    x\n0      a  1.0\n1      a  3.0\n2      b  7.0\n3      b  5.0\n", "a, b"),
        Arguments.of("# design x\n1 1.0D+00\n1 0.3d1\n2 7\n2 5\n# end\n", "1, 2"),
        Arguments.of("X,design,Rep No.,x\n1,a b,1,1\n2,a\u00A0b,2,3\n3,c,1,7\n4,c,2,5\n", "a b, c"),
        Arguments.of(
            "design,variable,value\na,x,1\na,n,90\na,x,3\nb,n,90\nb,x,7\nb,x,5\n", "a, b"));
  }

  @ParameterizedTest
  @MethodSource("otherFiles")
  void otherLayoutsOfThoseToolsAreKnownToo(String text, String designs) throws IOException {
    try (Sheet sheet = read(text, SheetTest.PLAIN)) {
      assertRead(sheet, "x", designs, "2 6");
      assertThat(sheet.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tills,x;2,1;2,3;3,7;3,5 | tills | default | 2.5
          x,tills;1,2;7,3;3,2;5,3 | x | default | 4
          roster,x;a,1;a,3;b,7;b,5 | x | a, b | 2 6
          tills,rep,x;2,1,1;2,2,3;3,1,7;3,2,5 | x | tills=2, tills=3 | 2 6
          design,what,x;a,w,1;a,n,7;a,w,3;a,n,5 | x | a, what=w, a, what=n | 2 6
          policy,run,x,tills;p,1,1,2;p,2,3,2;p,3,1,3;p,4,3,3;q,1,7,2;q,2,5,2;q,3,7,3;q,4,5,3 | x | p, q | 2 6
          step,x;1,1;2,3;3,7;4,5 | x | default | 4
          """)
  void groupsThatNothingNamesAreWarnedOf(String rows, String output, String designs, String means)
      throws IOException {
    try (Sheet sheet = read(rows.replace(';', '\n'), SheetTest.PLAIN)) {
      assertRead(sheet, output, designs, means);
      assertThat(sheet.warnings()).extracting(Warning::code).containsExactly("grouped-rows");
    }
  }

  @Test
  void namedColumnsSettleWhatTheFileLeavesOpen() throws IOException {
    String text =
        "m,v,lauf,what,n\n1,1.1,1,x,1\n1,1.1,2,x,3\n1,1.10,2,x,5\n1,1.10,1,x,7\n1,1.1,1,y,0\n";
    ReadOptions.Keys keys =
        new ReadOptions.Keys(List.of("M", "v"), "lauf", List.of("what", "n"), null);
    try (Sheet sheet = read(text, with(keys))) {
      assertRead(sheet, "x", "m=1, v=1.1, m=1, v=1.10", "2 6");
      assertThat(SheetTest.values(sheet, 0).get("m=1, v=1.10")).containsExactly(7.0, 5.0);
      assertThat(sheet.paired()).isTrue();
      assertThat(sheet.warnings()).isEmpty();
    }
  }

  @Test
  void customersAreNeverTakenForReplications() throws IOException {
    String text = "run,patient,x\n1,1,1\n1,2,2\n1,3,6\n2,1,7\n2,2,5\n2,3,3\n";
    assertThatThrownBy(() -> read(text, SheetTest.PLAIN))
        .hasMessageContainingAll("line 3", "--per-replication");
    for (var fold :
        Map.of(ReadOptions.Fold.MEAN, List.of(3.0, 5.0), ReadOptions.Fold.LAST, List.of(6.0, 3.0))
            .entrySet()) {
      try (Sheet sheet =
          read(text, with(new ReadOptions.Keys(List.of(), null, List.of(), fold.getKey())))) {
        assertThat(SheetTest.values(sheet, 0)).isEqualTo(Map.of("default", fold.getValue()));
      }
    }
  }

  /** Small counts repeat by chance, and must not make designs of a file that has none. */
  @Test
  void countsThatHappenToRepeatStayOutputs() throws IOException {
    Random random = new Random(5);
    for (int file = 0; file < 40; file++) {
      StringBuilder text = new StringBuilder("lost,late,x\n");
      for (int row = 0; row < 30; row++) {
        text.append(random.nextInt(6) + "," + random.nextInt(2) + "," + random.nextDouble() + "\n");
      }
      try (Sheet sheet = read(text.toString(), SheetTest.PLAIN)) {
        assertThat(sheet.layout().outputs()).containsExactly("lost", "late", "x");
        assertThat(sheet.warnings()).isEmpty();
      }
    }
  }

  private static ReadOptions with(ReadOptions.Keys keys) {
    return new ReadOptions(
        false, false, false, List.of(), Map.of(), keys, SheetTest.PLAIN.format());
  }

  private Sheet read(String text, ReadOptions reading) throws IOException {
    return Sheet.read("a.csv", Files.writeString(folder.resolve("a.csv"), text), reading);
  }

  private static void assertRead(Sheet sheet, String firstOutput, String designs, String means) {
    List<String> names = sheet.designs().stream().map(Design::name).toList();
    assertThat(String.join(", ", names)).isEqualTo(designs);
    assertThat(sheet.layout().outputs().get(0)).isEqualTo(firstOutput);
    Map<String, List<Double>> values = SheetTest.values(sheet, 0);
    assertThat(
            names.stream()
                .mapToDouble(
                    name -> values.get(name).stream().mapToDouble(v -> v).average().orElseThrow())
                .toArray())
        .containsExactly(
            Arrays.stream(means.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-9));
  }
}
