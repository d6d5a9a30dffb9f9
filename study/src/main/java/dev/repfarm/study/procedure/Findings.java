package dev.repfarm.study.procedure;

import dev.repfarm.study.result.Comparison;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.JointRegion;
import dev.repfarm.study.result.JointTest;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.SamplingReport;
import dev.repfarm.study.result.Warning;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a procedure found: the statistical part of a result.
 *
 * @param used every replication that the answer cost, pilots included, in a fixed order
 */
public record Findings(
    List<Prefix> used, Estimates estimates, Sections sections, List<Warning> warnings) {

  /** The estimates for one design. Its outputs are empty until something has been observed. */
  public record DesignFindings(Map<String, Estimate> outputs, @Nullable JointRegion joint) {}

  /**
   * What the estimator gives, with one item of {@code designs} for each of the study's, in order.
   */
  public record Estimates(
      List<DesignFindings> designs,
      List<Difference> differences,
      @Nullable Comparison comparison,
      List<JointTest> jointTests) {}

  /** The parts of a result that a question or a method adds, at most one of each type. */
  public record Sections(Map<Class<?>, Record> byType) {
    public static final Sections NONE = new Sections(Map.of());

    public Sections with(Record section) {
      Map<Class<?>, Record> all = new HashMap<>(byType);
      all.put(section.getClass(), section);
      return new Sections(all);
    }
  }

  /** Findings in which the designs are not compared. */
  public static Findings of(List<Prefix> used, List<DesignFindings> designs) {
    return new Findings(
        used, new Estimates(designs, List.of(), null, List.of()), Sections.NONE, List.of());
  }

  /** A result's figures, without its warnings or what they cost. */
  public static Findings behind(Result old) {
    List<DesignFindings> designs =
        old.designs().stream()
            .map(each -> new DesignFindings(each.outputs(), each.joint()))
            .toList();
    Estimates estimates =
        new Estimates(designs, old.differences(), old.comparison(), old.jointTests());
    Findings bare = new Findings(List.of(), estimates, Sections.NONE, List.of());
    return bare.with(old.selection())
        .with(old.search())
        .with(old.sampling())
        .with(old.precision())
        .with(old.steadyState());
  }

  /** Before anything can be estimated of so many designs. */
  public static Findings nothing(int designs) {
    return of(List.of(), Collections.nCopies(designs, new DesignFindings(Map.of(), null)));
  }

  public List<DesignFindings> designs() {
    return estimates.designs();
  }

  public <T extends Record> @Nullable T section(Class<T> type) {
    return type.cast(sections.byType().get(type));
  }

  public Findings with(@Nullable Record section) {
    return section == null ? this : new Findings(used, estimates, sections.with(section), warnings);
  }

  /** The same estimates, where nothing is known of how their observations were made. */
  public Findings withoutSampling() {
    Map<Class<?>, Record> rest = new HashMap<>(sections.byType());
    rest.remove(SamplingReport.class);
    return new Findings(used, estimates, new Sections(rest), warnings);
  }

  /** The same, having first spent these replications. */
  public Findings afterPilot(List<Prefix> pilot) {
    return new Findings(
        Stream.concat(pilot.stream(), used.stream()).toList(), estimates, sections, warnings);
  }

  /** The same, with these warnings before its own. */
  public Findings warning(List<Warning> more) {
    return withWarnings(Stream.concat(more.stream(), warnings.stream()).toList());
  }

  public Findings withWarnings(List<Warning> all) {
    return new Findings(used, estimates, sections, all);
  }
}
