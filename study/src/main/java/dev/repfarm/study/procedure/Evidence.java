package dev.repfarm.study.procedure;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Series;
import java.util.function.Consumer;

/** The observations of one study. A series is identified by its name. */
public interface Evidence {
  /** The length of the unbroken prefix that is held. */
  long available(Series series, int design);

  /**
   * Hands over exactly these replications, in order. They must lie within the prefix. Where one
   * block ends and the next begins is an accident of scheduling, and must not affect any figure.
   */
  void read(Series series, int design, long from, long to, Consumer<Observations> reader);

  /** Whether these are the model's own replications, which show what it drew. */
  default boolean showsDraws() {
    return true;
  }
}
