package dev.repfarm.coordinator.review;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.inference.Pairing;
import dev.repfarm.study.search.Rounds;
import dev.repfarm.study.text.Figures;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How much a heap can analyse at once. A study's size is the number of estimates and differences in
 * its result, and a little for its parameters. Studies that do not fit together take turns.
 */
public final class Capacity {
  private static final long SIZE_A_GIGABYTE = 120_000;
  private static final int CHARACTERS_AN_ESTIMATE = 200;

  /** Small studies have room of their own, so that a large one never keeps them waiting. */
  private static final long SMALL = 1000;

  private static final long LEAST_SIZE = 10;
  private static final int SMALL_SHARE = 4;

  private final long most;

  /** The last known size of each study that is running or waiting. */
  private final Map<Long, Long> sizes = new HashMap<>();

  private final Set<Long> admitted = new HashSet<>();
  private long smallTotal;
  private long largeTotal;

  public Capacity(long heapBytes) {
    // Some collectors count a little less than -Xmx.
    most = SIZE_A_GIGABYTE * Math.max(1, Math.round(heapBytes / (double) (1 << 28))) / 4;
  }

  public static Capacity ofThisHeap() {
    return new Capacity(Runtime.getRuntime().maxMemory());
  }

  /** {@code given} is how many outputs its model is known to give. */
  public static long sizeOf(Study study, int given) {
    long outputs = Math.max(1, study.outputs().isEmpty() ? given : study.outputs().size());
    // A search's result holds only its finalists.
    Study reported =
        study.find(StudyKeys.SEARCH) == null
            ? study
            : study.among(Collections.nCopies(Rounds.FINALISTS, study.designs().get(0)));
    long pairs = Pairing.of(reported, true, study.question().picksBest() ? 0 : -1).pairs().size();
    long characters =
        study.designs().stream()
            .mapToLong(design -> Json.write(design.parameters()).length())
            .sum();
    return (reported.designs().size() + pairs) * outputs + characters / CHARACTERS_AN_ESTIMATE;
  }

  /** Why a study of this size cannot run here even alone; otherwise null. */
  public @Nullable String refusal(long size) {
    return size <= most
        ? null
        : ("The study is too large for this coordinator: it has %s, and there is memory for %s. Name fewer under 'outputs', use"
                + " fewer designs, set 'compare: {with: none}', or start the coordinator with JAVA_OPTS=-Xmx%sg.")
            .formatted(
                Figures.count(size, "estimate") + " and differences",
                Figures.count(most, "estimate"),
                (size + SIZE_A_GIGABYTE - 1) / SIZE_A_GIGABYTE);
  }

  /**
   * Admits the study if there is room. Its size is at least this, and what it was last found to be.
   */
  public boolean admit(long study, long atLeast) {
    release(study);
    long size = sizes.merge(study, Math.max(LEAST_SIZE, atLeast), Math::max);
    long others = size <= SMALL ? smallTotal : largeTotal;
    if (others > 0 && others + size > (size <= SMALL ? most / SMALL_SHARE : most)) {
      return false;
    }
    admitted.add(study);
    count(size, 1);
    return true;
  }

  public void release(long study) {
    if (admitted.remove(study)) {
      count(sizes.getOrDefault(study, 0L), -1);
    }
  }

  /** Forgets all but these studies, and any that are still admitted. */
  public void keepOnly(Set<Long> studies) {
    sizes.keySet().removeIf(study -> !studies.contains(study) && !admitted.contains(study));
  }

  private void count(long size, int sign) {
    if (size <= SMALL) {
      smallTotal += sign * size;
    } else {
      largeTotal += sign * size;
    }
  }
}
