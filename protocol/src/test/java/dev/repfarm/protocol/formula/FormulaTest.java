package dev.repfarm.protocol.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
  private static final Map<String, Object> VALUES =
      Map.of("a", 3, "b", 4.0, "odd name", 10.0, "agents.wait", 0.5, "rule", "first");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 + 2 * a | 7",
        "-a ^ 2 | -9",
        "2 ^ 3 ^ 2 | 512",
        "b - a - 1 | 0",
        "max(a, b) + min(a, b) | 7",
        "sqrt(a * a + b * b) | 5",
        "`odd name` / b | 2.5",
        "4 * agents.wait | 2",
        "1e3 + .5 | 1000.5",
        "b > a | 1",
        "if(a > b, 1 / 0, 2) | 2",
        "rule == \"first\" | 1"
      })
  void itFollowsTheRulesOfArithmetic(String text, double expected) {
    assertThat(new Formula(text).value(VALUES::get)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1 +",
        "(a",
        "a b",
        "2 a",
        "System.exit(1)",
        "max()",
        "`open",
        "a; b",
        "a = = b"
      })
  void aMistakeIsRefusedWhenItIsRead(String text) {
    assertThatThrownBy(() -> new Formula(text)).isInstanceOf(BadFormula.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a / (b - 4)", "sqrt(a - b)", "10 ^ 400", "rule + 1"})
  void whatHasNoValueIsNoNumber(String text) {
    assertThatThrownBy(() -> new Formula(text).value(VALUES::get)).isInstanceOf(BadFormula.class);
  }

  @Property(tries = 500, seed = "1")
  void anyTextIsAFormulaOrAClearMistake(
      @ForAll
          @Chars({
            'a', 'b', '1', '0', '.', 'e', '(', ')', '+', '-', '/', '^', ',', '`', '"', '<', '=',
            '&', '!', ' ', '[', ']'
          })
          @StringLength(max = 12)
          String text) {
    Throwable thrown = catchThrowable(() -> new Formula(text).value(name -> 2.0));
    assertThat(thrown == null || thrown instanceof BadFormula).as("%s", thrown).isTrue();
  }

  @Test
  void deepNestingOverflowsNoStack() {
    assertThatThrownBy(() -> new Formula("(".repeat(50_000) + "1" + ")".repeat(50_000)))
        .isInstanceOf(BadFormula.class);
  }
}
