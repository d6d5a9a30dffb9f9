package dev.repfarm.worker.farm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FarmAddressTest {
  @ParameterizedTest
  @CsvSource({
    "farm.example.org, farm.example.org, 5710",
    "' hub:80 ', hub, 80",
    "[::1]:65535, ::1, 65535"
  })
  void aHostMayHaveAPortAndReadsBackAsItPrints(String text, String host, int port) {
    FarmAddress address = FarmAddress.parse(text);
    assertThat(address).isEqualTo(new FarmAddress(host, port));
    assertThat(FarmAddress.parse(address.toString())).isEqualTo(address);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ":5710", "hub:", "hub:0", "hub:65536", "http://hub:8080", "::1"})
  void whatIsNoAddressIsRefusedWithAnExample(String text) {
    assertThatThrownBy(() -> FarmAddress.parse(text)).hasMessageContaining("Write HOST:PORT");
  }
}
