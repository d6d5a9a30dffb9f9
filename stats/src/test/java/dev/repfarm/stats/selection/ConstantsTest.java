package dev.repfarm.stats.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from SciPy 1.17.1, and from Tables 2 and 3 of Nelson (1987). */
class ConstantsTest {
  @ParameterizedTest
  @CsvSource({
    "2, 20, 0.9, 1.3277282090267986, 1.895747077457517, 3.507610495536828",
    "3, 10, 0.9, 1.833112932656237, 2.4831638782047354, 6.012904834800529",
    "5, 20, 0.9, 2.0930240544083087, 2.7470925818403593, 7.043786521157653",
    "8, 30, 0.95, 2.6067506720488174, 3.462850969709076, 9.872828166999588",
    "100, 20, 0.95, 3.879005129417399, 4.807933559147127, 20.272054468359592",
    "10000, 50, 0.95, 4.924989956364036, 6.002668145873135, 29.392757273606335"
  })
  void theConstantsAgreeWithSciPy(
      int designs, int first, double p, double clarkYang, double dudewiczDalal, double kimNelson) {
    assertThat(ClarkYang.h(designs, first, p)).isCloseTo(clarkYang, within(1e-9));
    assertThat(DudewiczDalal.h(designs, first, p)).isCloseTo(dudewiczDalal, within(1e-9));
    assertThat(KimNelson.hSquared(designs, first, p)).isCloseTo(kimNelson, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "0.9, 5, 2.13 2.50 2.78 3.00 3.19 3.35",
    "0.9, 10, 1.83 2.09 2.26 2.40 2.51 2.60",
    "0.9, 20, 1.73 1.95 2.09 2.20 2.29 2.37",
    "0.9, 30, 1.70 1.91 2.05 2.15 2.23 2.30",
    "0.95, 5, 2.78 3.19 3.50 3.75 3.96 4.15",
    "0.95, 10, 2.26 2.51 2.69 2.82 2.93 3.03",
    "0.95, 20, 2.09 2.29 2.43 2.54 2.63 2.70",
    "0.95, 30, 2.05 2.23 2.36 2.46 2.54 2.61"
  })
  void clarkYangsConstantAgreesWithNelsonsTablesForThreeToEightDesigns(
      double p, int first, String row) {
    String[] printed = row.split(" ", -1);
    for (int i = 0; i < printed.length; i++) {
      assertThat(ClarkYang.h(3 + i, first, p))
          .isCloseTo(Double.parseDouble(printed[i]), within(0.0051));
    }
  }

  @Test
  void dudewiczDalalsConstantIsExactForCauchyVariables() {
    // With one degree of freedom, the difference of two is Cauchy with scale 2.
    assertThat(DudewiczDalal.h(2, 2, 0.95)).isCloseTo(2 * Math.tan(Math.PI * 0.45), within(1e-7));
  }
}
