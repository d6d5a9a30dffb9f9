package dev.repfarm.study.procedure;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import java.util.List;
import java.util.function.Consumer;

/**
 * Some of a study's designs as a study of their own, which another procedure can lead.
 *
 * @param places where each stands among the whole study's designs
 * @param suffix sets its series apart from those of other heats
 */
public record Heat(Study study, List<Integer> places, String suffix) {
  public List<Prefix> outward(List<Prefix> prefixes) {
    return prefixes.stream()
        .map(
            each ->
                new Prefix(outward(each.series()), places.get(each.design()), each.replications()))
        .toList();
  }

  private Series outward(Series series) {
    return new Series(
        series.name() + suffix,
        series.stream(),
        series.sampling(),
        series.horizon(),
        series.common(),
        series.squares(),
        series.companion());
  }

  /** The whole study's observations, as the heat knows them. */
  public Evidence inward(Evidence whole) {
    return new Evidence() {
      @Override
      public long available(Series series, int design) {
        return whole.available(outward(series), places.get(design));
      }

      @Override
      public void read(
          Series series, int design, long from, long to, Consumer<Observations> reader) {
        whole.read(outward(series), places.get(design), from, to, reader);
      }
    };
  }
}
