package dev.repfarm.study.sample;

import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Sampling.Scheme;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import java.util.List;

/**
 * The series that a study of a model that ends by itself can run. A series' name determines its
 * observations, so a name holds whatever {@code extend} could change.
 */
public final class Schemes {
  private static final String SAMPLING_PILOT = "pilot";
  private static final String CONTROLS_PILOT = "controls-pilot";
  private static final int CONTROLS_STREAM = 2;
  private static final int FIRST_SAMPLING_STREAM = 3;
  private static final int ROTATIONS = 3;
  private static final int FEWEST_STRATA = 4;

  /** Stratified groups are as large as leaves this many of them, up to where gains level off. */
  private static final int GROUPS_WANTED = 20;

  private static final int MOST_LATIN = 64;
  private static final int MOST_SOBOL = 256;

  private Schemes() {}

  /** The sampling of a scheme for a sample of about so many replications. */
  public static Sampling sized(Study study, Scheme scheme, long replications) {
    Integer stated = study.sampling().group();
    if (stated != null) {
      return new Sampling(scheme, stated);
    }
    return forGroups(scheme, replications / GROUPS_WANTED);
  }

  /** The sampling of a scheme, with stratified groups of at most this size if it can be helped. */
  public static Sampling forGroups(Scheme scheme, long largest) {
    long strata = Math.max(FEWEST_STRATA, Long.highestOneBit(largest));
    return new Sampling(
        scheme,
        switch (scheme) {
          case INDEPENDENT -> 1;
          case ANTITHETIC -> 2;
          case ROTATION -> ROTATIONS;
          case ROTATION_ANTITHETIC -> 2 * ROTATIONS;
          case LATIN_HYPERCUBE -> (int) Math.min(MOST_LATIN, strata);
          case SOBOL -> (int) Math.min(MOST_SOBOL, strata);
        });
  }

  public static boolean isStratified(Scheme scheme) {
    return scheme == Scheme.LATIN_HYPERCUBE || scheme == Scheme.SOBOL;
  }

  /** The sample that the estimates rest on. */
  public static Series main(Study study, Sampling sampling) {
    return series(study, Series.MAIN + suffix(study, sampling), 0, sampling);
  }

  /** The pilot that measures one scheme for {@code sampling: auto}. */
  public static Series samplingPilot(Study study, Sampling sampling) {
    int stream = FIRST_SAMPLING_STREAM + List.of(Scheme.values()).indexOf(sampling.scheme());
    return series(study, SAMPLING_PILOT + suffix(study, sampling), stream, sampling);
  }

  /** The pilot from which a selection's coefficients are frozen. */
  public static Series controlsPilot(Study study, Sampling sampling) {
    return series(study, CONTROLS_PILOT + suffix(study, sampling), CONTROLS_STREAM, sampling);
  }

  private static String suffix(Study study, Sampling sampling) {
    Scheme scheme = study.sampling().scheme();
    boolean stated = scheme != null && (!isStratified(scheme) || study.sampling().group() != null);
    return stated ? "" : "-" + sampling.scheme().keyword() + "-" + sampling.group();
  }

  private static Series series(Study study, String name, int stream, Sampling sampling) {

    return new Series(
        name,
        stream,
        sampling,
        new Horizon.UntilDone(),
        study.get(StudyKeys.COMMON_RANDOM_NUMBERS) && !study.question().needsIndependentDesigns(),
        study.controls().quadratic(),
        false);
  }
}
