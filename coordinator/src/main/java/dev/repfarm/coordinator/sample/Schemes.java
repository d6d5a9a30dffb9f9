package dev.repfarm.coordinator.sample;

import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Select;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Horizon;
import dev.repfarm.worker.task.Sampling;
import dev.repfarm.worker.task.Sampling.Scheme;
import dev.repfarm.worker.task.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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
  private static final int MOST_IN_GROUP = 1 << 16;

  /** Stratified groups are as large as leaves this many of them, up to where gains level off. */
  private static final int GROUPS_WANTED = 20;

  private static final int MOST_LATIN = 64;
  private static final int MOST_SOBOL = 256;

  private static final Pattern NAME =
      Pattern.compile("(main|pilot|controls-pilot)(?:-([a-z-]+)-(\\d{1,6}))?(-companion)?");

  private Schemes() {}

  /** The sampling of a scheme for a sample of about so many replications. */
  public static Sampling sized(Study study, Scheme scheme, long replications) {
    Integer stated = study.sampling().group();
    if (stated != null) {
      return checked(scheme, stated);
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

  /**
   * The series of this name.
   *
   * @param implied the sampling of a name that states none, or null where a pilot chooses it
   */
  public static Optional<Series> named(Study study, String name, @Nullable Sampling implied) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches() || (parts.group(4) != null && study.companion() == null)) {
      return Optional.empty();
    }
    Optional<Sampling> sampling =
        parts.group(2) == null
            ? Optional.ofNullable(implied)
            : Arrays.stream(Scheme.values())
                .filter(scheme -> scheme.keyword().equals(parts.group(2)))
                .findFirst()
                .map(scheme -> checked(scheme, Integer.parseInt(parts.group(3))));
    return sampling
        .map(
            found ->
                switch (parts.group(1)) {
                  case SAMPLING_PILOT -> samplingPilot(study, found);
                  case CONTROLS_PILOT -> controlsPilot(study, found);
                  default -> main(study, found);
                })
        .map(series -> parts.group(4) == null ? series : Feed.companionOf(series));
  }

  private static String suffix(Study study, Sampling sampling) {
    Scheme scheme = study.sampling().scheme();
    boolean stated = scheme != null && (!isStratified(scheme) || study.sampling().group() != null);
    return stated ? "" : "-" + sampling.scheme().keyword() + "-" + sampling.group();
  }

  private static Series series(Study study, String name, int stream, Sampling sampling) {
    Select select = study.select();
    boolean needsIndependence =
        select != null && select.procedure() == Select.Method.DUDEWICZ_DALAL;
    return new Series(
        name,
        stream,
        sampling,
        new Horizon.UntilDone(),
        study.commonRandomNumbers() && !needsIndependence,
        study.controls().quadratic(),
        false);
  }

  private static Sampling checked(Scheme scheme, int group) {
    String rule =
        switch (scheme) {
          case INDEPENDENT -> group == 1 ? null : "1";
          case ANTITHETIC -> group == 2 ? null : "2";
          case ROTATION, LATIN_HYPERCUBE ->
              group >= 2 && group <= MOST_IN_GROUP ? null : "from 2 to 65536";
          case ROTATION_ANTITHETIC ->
              group >= 4 && group <= MOST_IN_GROUP && group % 2 == 0
                  ? null
                  : "an even number from 4 to 65536, reflections included";
          case SOBOL ->
              group >= 2 && group <= MOST_IN_GROUP && Integer.bitCount(group) == 1
                  ? null
                  : "a power of two from 2 to 65536";
        };
    if (rule != null) {
      throw BadInput.at(
          "sampling.group",
          "the group of "
              + scheme.keyword()
              + " sampling is "
              + rule
              + ", not "
              + group
              + ". Change it or leave it out.");
    }
    return new Sampling(scheme, group);
  }
}
