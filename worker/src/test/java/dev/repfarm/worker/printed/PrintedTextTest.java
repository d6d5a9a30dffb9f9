package dev.repfarm.worker.printed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.observation.ModelNote;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * In these texts a tilde ends a line. Outputs are shown as name=value, and unread lines as ?name.
 */
class PrintedTextTest {
  private static String shown(Readings readings) {
    List<String> parts = new ArrayList<>();
    readings
        .outputs()
        .properties()
        .forEach(
            each ->
                parts.add(
                    each.getKey() + "=" + each.getValue().toString().replaceFirst("\\.0$", "")));
    readings.notes().stream()
        .filter(note -> note.kind() == ModelNote.Kind.UNREAD_RESULT)
        .forEach(note -> parts.add("?" + note.name()));
    return parts.stream().sorted().collect(Collectors.joining(" "));
  }

  private static Readings printed(String text) {
    NamedLines lines = new NamedLines(NamedLines.Forms.EQUALS, List.of());
    text.replace('~', '\n').lines().forEach(lines::add);
    Readings readings = new Readings();
    lines.readInto(readings);
    return readings;
  }

  private static String results(String text) {
    Readings readings = new Readings();
    ResultDocument.readInto(text.replace('~', '\n'), List.of(), readings);
    return shown(readings);
  }

  private static String matched(String pattern, String text) {
    Readings readings = new Readings();
    new ResultPatterns(Map.of("x", pattern)).readInto(List.of(text.replace('~', '\n')), readings);
    return shown(readings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      a=1 s~a=2                                  # a=2
      a=1~b=5 a=2~a=3 h                          # a=3 b=5
      rate=4.5 jobs per hour                     # rate=4.5
      cost=$12.50                                # cost=12.5
      w=3.2 (n=100)                              # w=3.2
      w=\u22123.5                                # w=-3.5
      n=12345678 jobs                            # n=1.2345678E7
      x=0.1234+100                               # x=1.234E99
      a=1;b=2,c=3                                # a=1 b=2 c=3
      t=1 q=4~t=2 q=5                            # q=5 t=2
      n=1.5k~m=2 million~d=1h30m~r=1/3~s=1 850   # ?d ?m ?n ?r ?s
      c=1.234,5~w=00:01:05~h=0x1F~o=<0.01~p=1-5  # ?c ?h ?o ?p ?w
      big=1.234.567~z=******                     # ?big ?z
      Result: wait=3.2                           # ?wait
      wait=1~wait: 2                             # ?another wait wait=1
      server=1 busy=0.5~server=2 busy=0.7        # ?busy ?server
      """)
  void whatHasOneMeaningIsReadAndTheRestIsNoted(String text, String expected) {
    assertThat(shown(printed(text))).isEqualTo(expected);
  }

  @Test
  void anOrdinaryLogStaysALog() {
    String log =
        """
        Starting simulation with seed=42, n=100
        2024-05-01 12:00:03 INFO loaded 3 files, size=12
        [12:00:04] queue=3
        DEBUG: step 1: queue=3
        level=info msg="warm" n=5
        mode=fast
        version=1.2.3
        run_id=3fa9c2d1
        input=/data/in.csv
        see https://example.org:8080/x?a=1
        Seed: 42
        Progress: 50%
        elapsed=0.31s
        Elapsed time: 0.31 s
        time=12:30:05
        t=1.5 queue=2
        t=2.5 queue=3
        customer 1 left, waited=2
        customer 2 left, waited=3
        customer 3 left, waited=2
        customer 4 left, waited=1
        =========
        wait=4
        Done: all is well
        """;
    assertThat(shown(printed(log))).isEqualTo("wait=4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      quoteCharacter = '`',
      textBlock =
          """
      {"wait": 2, "desk": {"busy": "0.5"}, "name": "x"}    ^ desk.busy=0.5 wait=2
      log~[~ {"w": 1},~ {"w": 2, "ok": true}~]~bye         ^ ok=1 w=2
      {"w":[2],"lost":null}                                ^ lost=null w=2
      Mean wait ..... : 3.5 min~  - Served = 12            ^ Mean wait=3.5 Served=12
      Mean wait: 3, Max wait: 5~Elapsed: 2 s               ^ Max wait=5 Mean wait=3
      Waiting time: 3~Loading time: 4~95th percentile: 9   ^ 95th percentile=9 Loading time=4 Waiting time=3
      t,wait~1,2~2,3.5~~                                   ^ t=2 wait=3.5
      "","wait","rule","lost"~"1",2.5,"a,b",               ^ lost=null wait=2.5
      wait;cost~0,29;1850                                  ^ cost=1850 wait=0.29
      wait,cost~2,"1,850"                                  ^ ?cost wait=2
      Run 7 begins~# t  wait~1 2~2 3~Done                  ^ t=2 wait=3
      seed: 4~Mean wait  Served~--------~  3.5      12     ^ Mean wait=3.5 Served=12 seed=4
      | wait | n |~|---|---|~| 2 | 3 |                     ^ n=3 wait=2
      wait\tn~[h]\t[]~2\t3                                 ^ n=3 wait=2
      wait,0.5,0.9~2,1,4                                   ^ 0.5=1 0.9=4 wait=2
      metric,value~wait,3~n,10                             ^ n=10 wait=3
      desk,wait~a,1~b,2                                    ^ ?a wait=2
      a b~1 2~~c,d~3,4                                     ^ ?a ?b c=3 d=4
      wait~2.5                                             ^ wait=2.5
      2.5                                                  ^ value=2.5
      Starting run~step 100~wait: 2                        ^ wait=2
      Hello, world~step 1, 50 done~wait: 2                 ^ wait=2
      1,2~3,4                                              ^ ``
      """)
  void resultsAreJsonOrNamedLinesOrTheLastRowOfATable(String text, String expected) {
    assertThat(results(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a,b,c~1,2,3~4,5", "a,b~1,2~3", "a b c~1 2 3~4 5", "{\"a\": 1,", "a,a~1,2"})
  void resultsThatWereCutShortOrNameAColumnTwiceAreRefused(String text) {
    assertThatThrownBy(() -> results(text)).isInstanceOf(UnreadableResult.class);
  }

  @Test
  void aPatternTakesItsLastMatchAndNeverAPartOfANumber() {
    assertThat(matched("^wait (\\S+)", "wait 1~wait 2.5ms~no wait 3")).isEqualTo("x=2.5");
    assertThat(matched("Desk B\\s+wait (\\S+)", "Desk B~ wait 1~Desk C~ wait 2")).isEqualTo("x=1");
    for (String number : List.of("1,850", "1.5e-3", "2E5")) {
      assertThatThrownBy(() -> matched("wait ([\\d.]+)", "wait " + number))
          .hasMessageContaining("'wait " + number + "'");
    }
  }

  @Property(tries = 300, seed = "3")
  void anyNumberIsReadBackInEveryForm(@ForAll double number) {
    for (String form : List.of("x=%s min", "y=1 x=%s;", "x = np.float64(%s)")) {
      assertThat(printed(form.formatted(number)).outputs().get("x").asDouble()).isEqualTo(number);
    }
  }

  @Property(tries = 2000, seed = "3")
  void noTextBreaksTheReaders(
      @ForAll
          @StringLength(max = 24)
          @Chars({'a', '1', '=', ':', ',', ' ', '~', '"', '{', '[', '#', '.', '\t', '(', '-'})
          String text) {
    assertThat(printed(text).outputs()).allMatch(JsonNode::isNumber);
    try {
      results(text);
    } catch (UnreadableResult refused) {
      assertThat(refused).hasMessageMatching("(?s)The (JSON|table).*");
    }
  }
}
