package dev.repfarm.protocol.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequirementTest {
  /** By Python's rules for version specifiers, and conda's for a single equals sign. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simpy>=4|4.0.1|3.0.11", "simpy>=3.9|3.10|3.8.9", "a>4|4.0.1|4.0", "a<=4|4.0.0|4.1",
            "a==4.1|4.1.0|4.1.1",
        "a==4.*|4.9|5", "a=4.1|4.1.7|4.2", "a!=2|2.1|2.0", "a~=1.4.2|1.4.9|1.5", "a~=1.4|1.9|2.0",
        "a >= 1, < 2|1.5+local|2", "data.table (>= 1.14-2)|1.14.10|1.14-1", "a>=1|1|''"
      })
  void aBoundAdmitsOneVersionAndNotTheOther(String text, String admitted, String refused) {
    assertThat(Requirement.parse(text).admits(admitted)).isTrue();
    assertThat(Requirement.parse(text).admits(refused)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ">=4", "simpy 4", "simpy>=", "-e ."})
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> Requirement.parse(text)).isInstanceOf(InvalidModel.class);
  }
}
