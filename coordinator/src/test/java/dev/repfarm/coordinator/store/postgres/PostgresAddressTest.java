package dev.repfarm.coordinator.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.study.faults.BadInput;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PostgresAddressTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      postgres://ann:p%40ss+@db/farm | p@ss+ | postgresql://ann@db/farm
      postgresql://ann:a@b/c:?#@db:6543/farm | a@b/c:?# | postgresql://ann@db:6543/farm
      postgresql://[::1]:1,b:2/my%20farm?user=ann&password=x | x | postgresql://ann@[::1]:1,b:2/my%20farm
      postgresql://ann@corp:x@db/farm?sslmode=require | x | postgresql://ann%40corp@db/farm?sslmode=require
      """)
  void thePasswordReachesTheDriverAndNothingThatIsShown(
      String text, String password, String shown) {
    PostgresAddress address = PostgresAddress.parse(text);

    assertThat(address.credentials()).containsEntry("password", password);
    assertThat(address.withoutPassword()).isEqualTo(shown);
    assertThat(PostgresAddress.parse(shown).withoutPassword()).isEqualTo(shown);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mysql://a:hunter2@db/farm",
        "postgresql://a:hunter2@db",
        "postgresql://a:hunter2%@db/farm",
        "postgresql://db/farm?hunter2",
        "host=db password=hunter2"
      })
  void aFaultDoesNotRepeatTheAddress(String text) {
    assertThatThrownBy(() -> PostgresAddress.parse(text))
        .isInstanceOf(BadInput.class)
        .hasMessageNotContaining("hunter2");
  }
}
