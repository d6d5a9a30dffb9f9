package dev.repfarm.cli.options;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.analysis.Sheet;
import dev.repfarm.study.definition.Compare;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.definition.Threshold;
import dev.repfarm.study.faults.BadInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code analyze} that say what a study file would. */
public final class AnalysisOptions {

  @Option(names = "--confidence", paramLabel = "C", description = "Default: 0.95.")
  private double confidence = 0.95;

  @Option(
      names = "--baseline",
      paramLabel = "DESIGN",
      description = "Compare each design with this one.")
  private @Nullable String baseline;

  @Option(names = "--together", description = "Make an output's differences hold all at once.")
  private boolean together;

  @Option(names = "--pooled", description = "Take unpaired designs to have one variance.")
  private boolean pooled;

  @Option(
      names = "--weighted",
      paramLabel = "OUTPUT",
      description = "With --per-replication mean: count each row once, not each replication.")
  private List<String> weighted = new ArrayList<>();

  @Option(
      names = "--quantile",
      paramLabel = "Q",
      description = "Also estimate this quantile; may be repeated.")
  private List<Double> quantiles = new ArrayList<>();

  @Option(
      names = "--above",
      paramLabel = "OUTPUT=X",
      description = "Also estimate the chance that the output is above X.")
  private Map<String, Double> above = new LinkedHashMap<>();

  @Option(
      names = "--below",
      paramLabel = "OUTPUT=X",
      description = "Also estimate the chance that the output is below X.")
  private Map<String, Double> below = new LinkedHashMap<>();

  @Option(
      names = "--select",
      paramLabel = "OUTPUT",
      description = "Take the rows as Clark-Yang's first stage, and say how many it requires.")
  private @Nullable String select;

  @Option(names = "--goal", paramLabel = "min|max", description = "With --select: which is better.")
  private @Nullable Goal goal;

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "With --select: the smallest difference that matters.")
  private @Nullable Double delta;

  @Option(
      names = "--probability",
      paramLabel = "P",
      description = "With --select: of picking the best. Default: 0.95.")
  private @Nullable Double probability;

  @Option(
      names = "--warmup",
      paramLabel = "ROWS",
      description = "With --series: the rows to discard. Default: found from the data.")
  private @Nullable Long warmup;

  @Option(
      names = "--batches",
      paramLabel = "N",
      description = "With --series: the number of batches. Default: found by tests.")
  private @Nullable Integer batches;

  @Option(
      names = "--interval",
      paramLabel = "walsh|fourier",
      description = "With --series: in place of batch means.")
  private SteadyState.@Nullable Basis interval;

  /** Checks what can be checked before a long file is read. */
  public void check(boolean series) {
    requireAssurance("--confidence", confidence);
    require(
        quantiles.stream().allMatch(q -> q > 0 && q < 1),
        "--quantile must be between 0 and 1, as in 0.9 or 90%.");
    if (select == null) {
      require(
          goal == null && delta == null && probability == null,
          "--goal, --delta and --probability need --select OUTPUT.");
    } else {
      require(goal != null, "--select needs --goal min or --goal max.");
      require(
          delta != null && delta > 0,
          "--select needs --delta, the smallest difference that matters, greater than 0.");
      requireAssurance("--probability", Objects.requireNonNullElse(probability, 0.95));
    }
    require(
        series || (warmup == null && batches == null && interval == null),
        "--warmup, --batches and --interval need --series.");
    require(warmup == null || warmup >= 0, "--warmup must be 0 or more.");
    require(
        batches == null || (batches >= 2 && batches <= 4096), "--batches must be from 2 to 4,096.");
  }

  public Study study(String fileName, Sheet sheet, boolean series) {
    List<String> outputs = sheet.layout().outputs();
    List<Threshold> thresholds = new ArrayList<>();
    above.forEach(
        (output, value) ->
            thresholds.add(new Threshold(known("--above", output, outputs), true, value)));
    below.forEach(
        (output, value) ->
            thresholds.add(new Threshold(known("--below", output, outputs), false, value)));
    require(
        weighted.isEmpty() || sheet.hasCounts(),
        "--weighted needs a column for each output, several rows in a replication, and --per-replication mean.");
    List<String> controls = sheet.layout().controls();
    return Study.of(fileName, new ModelSource.BuiltIn(fileName), sheet.designs())
        .with(StudyKeys.OUTPUTS, outputs)
        .with(
            StudyKeys.WEIGHTED,
            weighted.stream().map(output -> known("--weighted", output, outputs)).toList())
        .with(StudyKeys.CONFIDENCE, confidence)
        .with(StudyKeys.COMMON_RANDOM_NUMBERS, sheet.paired())
        .with(
            StudyKeys.CONTROLS,
            controls.isEmpty()
                ? Controls.NONE
                : new Controls(Controls.Choice.ALL, controls, null, false, false, false))
        .with(StudyKeys.STEADY_STATE, series ? steadyState() : null)
        .with(
            StudyKeys.SELECT,
            select == null ? null : selection(known("--select", select, outputs), sheet))
        .with(
            StudyKeys.COMPARE,
            baseline == null
                ? new Compare(Compare.With.AUTO, null, together, pooled)
                : new Compare(
                    Compare.With.BASELINE, design(baseline, sheet.designs()), together, pooled))
        .with(StudyKeys.QUANTILES, quantiles.stream().distinct().toList())
        .with(StudyKeys.PROBABILITIES, thresholds);
  }

  private SteadyState steadyState() {
    return SteadyState.ofSeries(
        warmup == null ? null : warmup.doubleValue(),
        batches,
        Objects.requireNonNullElse(interval, SteadyState.Basis.BATCH_MEANS));
  }

  private Select selection(String output, Sheet sheet) {
    require(
        sheet.designs().size() > 1,
        "--select needs two designs or more. Name their column with --design, or give --wide.");
    return new Select(
        output,
        Objects.requireNonNull(goal),
        Objects.requireNonNull(delta),
        Objects.requireNonNullElse(probability, 0.95),
        sheet.fewestRows(),
        Select.Method.CLARK_YANG,
        List.of());
  }

  /** A design that one column tells apart is also known by its value there: 50 for density=50. */
  private static String design(String typed, List<Design> designs) {
    List<String> names = designs.stream().map(Design::name).toList();
    return names.stream()
        .filter(
            name -> !names.contains(typed) && name.substring(name.indexOf('=') + 1).equals(typed))
        .findFirst()
        .orElseGet(() -> known("--baseline", typed, names));
  }

  private static String known(String option, String typed, List<String> names) {
    return names.contains(typed)
        ? typed
        : names.stream()
            .filter(typed::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInput(
                        option
                            + ": The file has no '"
                            + typed
                            + "'. "
                            + Spelling.suggest(typed, names)));
  }

  private static void requireAssurance(String option, double value) {
    require(
        value >= 0.5 && value < 1,
        option + " must be at least 0.5 and under 1, as in 0.95 or 95%.");
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new BadInput(problem);
    }
  }
}
