package dev.repfarm.protocol.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** How long a replication runs, and how it is cut into rows of observations. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Horizon.UntilDone.class, name = "until-done"),
  @JsonSubTypes.Type(value = Horizon.Batches.class, name = "batches"),
  @JsonSubTypes.Type(value = Horizon.Cycles.class, name = "cycles")
})
public sealed interface Horizon {
  /** The model ends by itself, and gives one row. */
  record UntilDone() implements Horizon {}

  /**
   * Runs to {@code length}, discards all before {@code warmup}, and gives one row for each of
   * {@code batches} equal spans of the rest.
   *
   * @param optional whether a program that cannot cut its run into batches may give one row
   * @param jitter the most by which a replication's warm-up and end both come later, so that a
   *     periodic model is not always cut at the same phase
   */
  record Batches(
      double length,
      double warmup,
      int batches,
      boolean optional,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) double jitter)
      implements Horizon {
    public Batches(double length, double warmup, int batches, boolean optional) {
      this(length, warmup, batches, optional, 0);
    }

    public Batches(double length, double warmup, int batches) {
      this(length, warmup, batches, false);
    }
  }

  /**
   * Records from the first regeneration point, and gives one row for every {@code cyclesPerRow}
   * cycles, ending with the first row that closes {@code length} or more after that point. The
   * replication fails if the clock passes {@code giveUpAt} first.
   */
  record Cycles(double length, int cyclesPerRow, double giveUpAt) implements Horizon {}
}
