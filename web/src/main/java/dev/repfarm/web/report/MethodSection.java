package dev.repfarm.web.report;

import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.PrecisionReport;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.RunReport;
import dev.repfarm.coordinator.result.SamplingReport;
import dev.repfarm.coordinator.result.Selection;
import dev.repfarm.coordinator.result.SteadyStateReport;
import java.util.LinkedHashMap;
import java.util.Map;

/** How the figures were made, with all that it takes to make them again. */
final class MethodSection {
  private MethodSection() {}

  static void write(Markup page, Result result) {
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put("Model", result.model());
    terms.put("Seed", Long.toString(result.seed()));
    terms.put("Confidence", Figures.percent(result.confidence()));
    terms.put("Cost", Figures.count(result.replications(), "replication") + ", pilots included");
    addProcedures(terms, result);
    addProvenance(terms, result);
    page.element("h2", "Methods").terms(terms);
    SteadyStateReport steady = result.steadyState();
    if (steady != null && !steady.steps().isEmpty()) {
      page.element("h3", "What the steady-state procedure did").open("ol");
      steady.steps().forEach(step -> page.element("li", step));
      page.close("ol");
    }
  }

  private static void addProcedures(Map<String, String> terms, Result result) {
    SamplingReport sampling = result.sampling();
    if (sampling != null) {
      String groups = sampling.group() > 1 ? ", in groups of " + sampling.group() : "";
      terms.put("Sampling", sampling.scheme() + groups);
      terms.put("Common random numbers", sampling.commonRandomNumbers() ? "on" : "off");
    }
    if (result.selection() != null) {
      terms.put("Selection", selection(result.selection()));
    }
    if (result.precision() != null) {
      terms.put("Precision", precision(result.precision()));
    }
    SteadyStateReport steady = result.steadyState();
    if (steady != null) {
      terms.put(
          "Steady state",
          steady.method()
              + ", "
              + Figures.count(steady.runs(), "run")
              + (steady.length() == null ? "" : " of length " + Figures.number(steady.length()))
              + (steady.warmup() == null ? "" : ", warm-up " + Figures.number(steady.warmup()))
              + (steady.automaticWarmup() ? " (chosen automatically)" : ""));
    }
  }

  private static String selection(Selection selection) {
    return selection.procedure()
        + " on "
        + selection.output()
        + ", delta "
        + Figures.number(selection.delta())
        + ", probability "
        + Figures.percent(selection.probability())
        + ", first stage "
        + selection.firstStage()
        + (selection.guaranteed() ? "; the guarantee holds" : "; no guarantee");
  }

  private static String precision(PrecisionReport precision) {
    return "a half-width of "
        + (precision.relative()
            ? Figures.percent(precision.goal())
            : Figures.number(precision.goal()))
        + " on the "
        + precision.of()
        + (precision.reached() ? ", reached" : ", not reached");
  }

  private static void addProvenance(Map<String, String> terms, Result result) {
    RunReport run = result.run();
    if (run != null) {
      terms.put("Version", "repfarm " + run.version());
      if (run.finished() != null) {
        terms.put("Finished", run.finished());
      }
      terms.put("Running time", Figures.number(run.seconds()) + " s");
    }
    if (result.digest() != null) {
      terms.put("Digest", result.digest());
    }
  }
}
