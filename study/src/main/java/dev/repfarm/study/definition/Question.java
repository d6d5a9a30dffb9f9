package dev.repfarm.study.definition;

import java.util.List;
import java.util.Map;

/**
 * What a study is run to find out. Each kind declares its keys here, and has its checks, procedure
 * and section of the result in a package of its own. Other code asks only about these traits.
 */
public sealed interface Question permits FixedSize, Precision, Select {
  /** Something to do for each kind, so that the compiler finds where a new one is missing. */
  interface Cases<T> {
    T fixedSize(FixedSize size);

    T precision(Precision goal);

    T select(Select select);
  }

  <T> T match(Cases<T> cases);

  /**
   * The outputs that the answer rests on, by the key that names them. With none, it rests on all.
   */
  default Map<String, List<String>> namedOutputs() {
    return Map.of();
  }

  /** Whether the differences between designs decide the answer, and not their own means. */
  default boolean restsOnDifferences() {
    return false;
  }

  /** Whether sampling ends on a narrow interval, which its estimates must allow for. */
  default boolean stopsWhenNarrow() {
    return false;
  }

  /** Whether it names a best design, and so may stop sampling the others early. */
  default boolean picksBest() {
    return false;
  }

  default boolean needsIndependentDesigns() {
    return false;
  }
}
