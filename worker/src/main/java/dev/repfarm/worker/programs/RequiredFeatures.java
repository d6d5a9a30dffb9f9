package dev.repfarm.worker.programs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a series needs of a program, so that no pair or warm-up is ever assumed. */
enum RequiredFeatures {
  OF_PROCESS,
  OF_COMMAND;

  /** The cause and the cure for the first need that the reply does not meet, or null. */
  @Nullable String unmet(Series series, Set<String> honoured, JsonNode reply) {
    if (series.sampling().scheme() != Sampling.Scheme.INDEPENDENT
        && !honoured.contains("sampling")) {
      return lacking("sampling", series.sampling().scheme().keyword() + " sampling")
          + " Draw every random number from the helper's inputs, or use 'sampling: independent'.";
    }
    Horizon horizon = series.horizon();
    if (!(horizon instanceof Horizon.UntilDone) && !honoured.contains("length")) {
      return lacking("length", "a run length")
          + " Run for as long as the study says, or remove steady_state.";
    }
    if (horizon instanceof Horizon.Batches batches) {
      if (batches.warmup() > 0 && !honoured.contains("warmup")) {
        return lacking("warmup", "a warm-up")
            + " Discard what comes before it, as the helper's recorders do, or set steady_state.warmup to 0.";
      }
      if (batches.batches() > 1 && !batches.optional() && !reply.path("batches").isArray()) {
        return "The study needs the run cut into "
            + batches.batches()
            + " batches, and the model's reply holds no list of \"batches\". Batch means and an automatic warm-up need them."
            + " Return them, as the helper's recorders do, or use the method replications and state steady_state.warmup and length.";
      }
    }
    if (horizon instanceof Horizon.Cycles && !reply.path("cycles").isArray()) {
      return "The regenerative method needs cycles, and the model's reply holds no list of \"cycles\"."
          + " Return them, as the helper does when the model calls run.regenerate(), or use another method.";
    }
    return null;
  }

  private String lacking(String word, String need) {
    return "The study needs "
        + need
        + ", and "
        + (this == OF_COMMAND
            ? "the command has no {" + word + "}."
            : "the model's reply does not list \"" + word + "\" as honoured.");
  }
}
