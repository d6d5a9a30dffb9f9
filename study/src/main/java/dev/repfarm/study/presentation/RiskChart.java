package dev.repfarm.study.presentation;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.text.Figures;
import dev.repfarm.study.wording.Labels;
import dev.repfarm.study.wording.Units;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * For each design, where its single replications fall, the interval of its mean, and the target.
 *
 * @param scale by what the axis multiplies a figure
 */
public record RiskChart(
    String output,
    String title,
    String about,
    String axis,
    double scale,
    @Nullable Double target,
    List<Row> rows) {
  /**
   * One design.
   *
   * @param from with {@code to}, where its replications fall
   * @param misses how often it misses the target, or empty
   */
  public record Row(
      String design,
      @Nullable Double mean,
      @Nullable Double low,
      @Nullable Double high,
      @Nullable Double from,
      @Nullable Double to,
      String text,
      String range,
      String misses,
      String missesRange) {}

  /** Of at most so many of these designs; null if none has an estimate. */
  public static @Nullable RiskChart of(
      Result result, List<DesignResult> ranked, String output, int most) {
    Labels labels = result.labels();
    Units units = labels.units(output);
    List<DesignResult> having =
        ranked.stream().filter(design -> design.mean(output) != null).toList();
    List<Row> rows =
        having.stream().limit(most).map(design -> row(result, design, output)).toList();
    if (rows.isEmpty()) {
      return null;
    }
    Double target = labels.get(output).target();
    Estimate.Spread spread = having.get(0).estimate(output).spread();
    String about =
        (spread == null
                ? ""
                : "The pale bar holds %s single replications%s. "
                    .formatted(
                        spread.low() == null ? "all the" : "nine in ten",
                        result.steadyState() == null ? "" : ", and longer ones would narrow it"))
            + "The dot is the mean, on its "
            + Table.intervalHeading(result.confidence())
            + "."
            + (target == null ? "" : " The dashed line is the target.")
            + (rows.size() < having.size()
                ? " These are the leading %s of %s."
                    .formatted(rows.size(), Figures.count(having.size(), "design"))
                : "");
    return new RiskChart(
        output,
        labels.name(output) + (spread == null ? "" : ": the mean, and single replications"),
        about,
        units.axis(labels.name(output)),
        units.scale(),
        target,
        rows);
  }

  private static Row row(Result result, DesignResult design, String output) {
    Units units = result.labels().units(output);
    Estimate estimate = design.estimate(output);
    Estimate.Spread spread = estimate.spread();
    Optional<Risk> risk = Risk.of(result, design, output);
    return new Row(
        design.name(),
        estimate.mean(),
        estimate.low(),
        estimate.high(),
        spread == null ? null : Objects.requireNonNullElse(spread.low(), spread.min()),
        spread == null ? null : Objects.requireNonNullElse(spread.high(), spread.max()),
        units.level(estimate),
        units.range(estimate),
        risk.map(Risk::brief).orElse(""),
        risk.map(Risk::range).orElse(""));
  }
}
