package dev.repfarm.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitMixTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 1, -1, 1234567, 0x1a2b3c4d5e6f7531L})
  void wordsAreThoseOfTwoOtherImplementations(long key) {
    SplittableRandom jdk = new SplittableRandom(key);
    SplitMix64 commons = new SplitMix64(key);
    for (int index = 0; index < 1000; index++) {
      assertThat(SplitMix.word(key, index)).isEqualTo(jdk.nextLong()).isEqualTo(commons.nextLong());
    }
  }

  @Test
  void theFirstWordsAreThePublishedOnes() {
    assertThat(
            LongStream.range(0, 3).mapToObj(i -> Long.toUnsignedString(SplitMix.word(1234567, i))))
        .containsExactly("6457827717110365317", "3203168211198807973", "9817491932198370423");
  }

  @Test
  void labelsAreThePublishedFnvHashes() {
    assertThat(SplitMix.label("")).isEqualTo(0xcbf29ce484222325L);
    assertThat(SplitMix.label("a")).isEqualTo(0xaf63dc4c8601ec8cL);
    assertThat(SplitMix.label("foobar")).isEqualTo(0x85944171f73967e8L);
  }
}
