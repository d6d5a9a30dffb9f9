package dev.repfarm.study.export;

import dev.repfarm.study.result.Comparison;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.text.Bounded;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a result's estimates and differences with every digit, one to a row. */
public final class ResultTables {
  private static final List<String> FIGURES =
      List.of("output", "mean", "low", "high", "std_error", "confidence", "method");

  private final Result result;
  private final ParameterColumns parameters;

  public ResultTables(Result result) {
    this.result = result;
    Map<String, Map<String, Object>> byDesign = new LinkedHashMap<>();
    result.designs().forEach(design -> byDesign.put(design.name(), design.parameters()));
    parameters = new ParameterColumns(byDesign);
  }

  public void estimates(TableWriter out) throws IOException {
    List<String> columns = new ArrayList<>(List.of("design"));
    columns.addAll(FIGURES);
    columns.addAll(List.of("replications", "missing", "provisional"));
    columns.addAll(1, parameters.headings(columns));
    out.begin(StudyTable.ESTIMATES.keyword(), columns);
    for (DesignResult design : result.designs()) {
      for (Map.Entry<String, Estimate> output : design.outputs().entrySet()) {
        Estimate estimate = output.getValue();
        List<@Nullable Object> cells = parameters.cells(design.name());
        cells.add(0, design.name());
        addFigures(cells, output.getKey(), estimate, estimate.stdError(), estimate.method());
        cells.add(design.replications());
        cells.add(estimate.missing());
        cells.add(result.provisional());
        out.row(cells);
      }
    }
  }

  /** Each is the mean under design {@code a} less that under {@code b}. */
  public void differences(TableWriter out) throws IOException {
    List<String> columns = new ArrayList<>(List.of("a", "b"));
    columns.addAll(parameters.headingsOf("a"));
    columns.addAll(parameters.headingsOf("b"));
    columns.addAll(FIGURES);
    columns.addAll(List.of("together", "provisional"));
    out.begin(StudyTable.DIFFERENCES.keyword(), columns);
    Comparison comparison = result.comparison();
    for (Difference difference : result.differences()) {
      List<@Nullable Object> cells = new ArrayList<>(List.of(difference.a(), difference.b()));
      cells.addAll(parameters.cells(difference.a()));
      cells.addAll(parameters.cells(difference.b()));
      addFigures(
          cells, difference.output(), difference, difference.stdError(), difference.method());
      cells.add(comparison != null && comparison.together());
      cells.add(result.provisional());
      out.row(cells);
    }
  }

  private void addFigures(
      List<@Nullable Object> cells,
      String output,
      Bounded figure,
      @Nullable Double stdError,
      String method) {
    cells.add(output);
    cells.add(figure.mean());
    cells.add(figure.low());
    cells.add(figure.high());
    cells.add(stdError);
    cells.add(result.confidence());
    cells.add(method);
  }
}
