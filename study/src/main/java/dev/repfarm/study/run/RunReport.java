package dev.repfarm.study.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * When and where a study ran. Times are ISO 8601, in UTC.
 *
 * @param id null for a study that was not stored
 * @param discarded replications that ran ahead of a decision and were not used
 * @param releases the versions of repfarm that ran its replications, in order
 */
public record RunReport(
    @Nullable String id,
    String version,
    @Nullable String started,
    @Nullable String finished,
    double seconds,
    List<String> workers,
    long discarded,
    List<Environment> environments,
    List<WorkerFault> faults,
    List<String> releases) {
  /** A coordinator of an earlier release sends none of the last three. */
  public RunReport {
    environments = Objects.requireNonNullElse(environments, List.of());
    faults = Objects.requireNonNullElse(faults, List.of());
    releases = Objects.requireNonNullElse(releases, List.of());
  }

  /** What a reader should know of the machines, a sentence each. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    faults.forEach(fault -> remarks.add(fault.sentence()));
    if (releases.size() > 1) {
      remarks.add(
          "Releases "
              + String.join(" and ", releases)
              + " of repfarm each ran some of the replications.");
    }
    return remarks;
  }

  /**
   * The part that is stored with a result, since it is read from the observations; null if none.
   */
  public static @Nullable RunReport ofOnly(List<Environment> environments) {
    return environments.isEmpty()
        ? null
        : new RunReport(null, "", null, null, 0, List.of(), 0, environments, List.of(), List.of());
  }

  public RunReport withEnvironmentsOf(@Nullable RunReport other) {
    return other == null
        ? this
        : new RunReport(
            id,
            version,
            started,
            finished,
            seconds,
            workers,
            discarded,
            other.environments,
            faults,
            releases);
  }

  /**
   * An installation on which some of a study's replications ran.
   *
   * @param runtime as in {@code Python 3.12.1}
   * @param packages the version of each that the model loaded or requires
   */
  public record Environment(String runtime, Map<String, String> packages, long replications) {
    /** The runtime and the versions of these packages, in a few words. */
    public String text(Predicate<String> shown) {
      List<String> versions =
          packages.entrySet().stream()
              .filter(each -> shown.test(each.getKey()))
              .map(each -> (each.getKey() + " " + each.getValue()).strip())
              .toList();
      return runtime + (versions.isEmpty() ? "" : " with " + String.join(", ", versions));
    }
  }
}
