package dev.repfarm.study.definition;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ValueType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The sampling that a study asks for.
 *
 * @param scheme null to let a pilot choose
 * @param group the replications in one group, reflections included; null to let the procedure
 *     choose
 */
public record SamplingChoice(Sampling.@Nullable Scheme scheme, @Nullable Integer group) {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<Sampling.Scheme> SCHEME =
      KEYS.required("scheme", ValueType.keyword(Sampling.Scheme.class, "auto"))
          .help("Name the scheme. It may stand alone, as in `sampling: antithetic`.");
  private static final Key<Long> GROUP =
      KEYS.optional("group", ValueType.whole(2, 65_536))
          .help("The replications that are tied together.");

  static final ValueType<SamplingChoice> TYPE =
      KEYS.section(SamplingChoice.class, SamplingChoice::read)
          .orJust(SCHEME.type().shape(), field -> SCHEME);

  private static SamplingChoice read(KeyTable.Given given) {
    Sampling.Scheme scheme = given.find(SCHEME);
    if (!given.has(GROUP)) {
      return new SamplingChoice(scheme, null);
    }
    int group = given.get(GROUP).intValue();
    String problem =
        switch (Objects.requireNonNullElse(scheme, Sampling.Scheme.INDEPENDENT)) {
          case INDEPENDENT, ANTITHETIC ->
              "This scheme settles its own group size. Remove this key.";
          case ROTATION_ANTITHETIC ->
              group % 2 == 0 && group >= 4
                  ? null
                  : "Each companion has a reflection, so the group must be even, and at least 4.";
          case SOBOL ->
              Integer.bitCount(group) == 1
                  ? null
                  : "Sobol points are balanced only in powers of two. Try %s."
                      .formatted(Integer.highestOneBit(group));
          case ROTATION, LATIN_HYPERCUBE -> null;
        };
    if (problem != null) {
      throw given.field().get(GROUP).fault(problem);
    }
    return new SamplingChoice(scheme, group);
  }
}
