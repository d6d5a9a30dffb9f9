package dev.repfarm.study.definition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.sample.Schemes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StudyTest {
  private static final Study FULL =
      Lab.parse(
          """
          model: {process: [sim]}
          designs: {a: {x: text}, b: {x: 2.5}}
          seed: 7
          select: {output: y, goal: max, delta: 1}
          sampling: {scheme: sobol, group: 8}
          controls: [u]
          quantiles: [0.5]
          probabilities: [{output: y, below: 3}]
          joint: {combinations: {twice: {y: 2}}}
          limits: {time: 1m}
          on_failure: skip
          """);

  @Test
  void aStoredStudyReadsBackEqual() {
    Study grown = FULL.withRoomFor(3).withAdded(List.of(new Design("c", Map.of("x", 0.5))));

    assertThat(Json.read(Json.write(FULL), Study.class)).isEqualTo(FULL);
    assertThat(Json.read(Json.write(grown), Study.class)).isEqualTo(grown);
  }

  @Test
  void aKeyThatAStoredStudyLacksTakesItsDefault() {
    ObjectNode stored = Json.mapper().valueToTree(FULL);
    stored.remove(List.of("seed", "limits"));

    Study read = Json.read(stored.toString(), Study.class);

    assertThat(read.seed()).isOne();
    assertThat(read.limits().replications()).isEqualTo(10_000_000);
  }

  @Test
  void addingDesignsLeavesEveryJobAsItWas() {
    Study roomy = FULL.withRoomFor(1);
    Series series = Schemes.main(roomy, Sampling.INDEPENDENT);
    Design more = new Design("c", Map.of());

    assertThat(roomy.withAdded(List.of(more)).job(series)).isEqualTo(roomy.job(series));
    assertThatThrownBy(() -> roomy.withAdded(List.of(more, more)))
        .hasMessageContaining("only 3 designs");
  }
}
