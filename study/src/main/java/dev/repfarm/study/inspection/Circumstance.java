package dev.repfarm.study.inspection;

import dev.repfarm.protocol.formula.Formula;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something in which designs that stand side by side differ.
 *
 * @param values one for each design; null where it has none
 */
public record Circumstance(String name, List<@Nullable Object> values) {

  /** The model first, then the parameters, and then how they were run. */
  static List<Circumstance> differing(List<Contrast.Side> sides) {
    List<Circumstance> all = new ArrayList<>();
    BiConsumer<String, Function<Contrast.Side, @Nullable Object>> add =
        (name, value) ->
            all.add(new Circumstance(name, sides.stream().<@Nullable Object>map(value).toList()));
    add.accept("Model", side -> model(side, sides));
    sides.stream()
        .flatMap(side -> design(side).parameters().keySet().stream())
        .distinct()
        .forEach(name -> add.accept(name, side -> design(side).parameters().get(name)));
    sides.stream()
        .flatMap(side -> formulas(side).keySet().stream())
        .distinct()
        .forEach(
            name ->
                add.accept(
                    "Formula for " + name,
                    side -> Objects.toString(formulas(side).get(name), null)));
    // As text, since a seed may have more digits than a browser's numbers.
    add.accept("Seed", side -> Long.toString(side.stored().study().seed()));
    add.accept("Replications", side -> Figures.number((double) design(side).replications()));
    add.accept("Run length", side -> steady(side, SteadyStateReport::length));
    add.accept("Warm-up", side -> steady(side, SteadyStateReport::warmup));
    return all.stream()
        .filter(each -> each.values.stream().map(Json::write).distinct().count() > 1)
        .toList();
  }

  /**
   * Versions of one model have one name, so they are told apart by the first study that ran each.
   */
  private static String model(Contrast.Side side, List<Contrast.Side> sides) {
    ModelSource own = side.stored().study().model();
    Map<ModelSource, String> versions = new HashMap<>();
    sides.stream()
        .map(Contrast.Side::stored)
        .filter(other -> other.study().model().label().equals(own.label()))
        .forEach(other -> versions.putIfAbsent(other.study().model(), other.id()));
    return own.label() + (versions.size() > 1 ? ", as in #" + versions.get(own) : "");
  }

  private static DesignResult design(Contrast.Side side) {
    return side.result()
        .design(side.design())
        .orElseThrow(
            () ->
                new NotFound(
                    "The result of study %s has no design '%s'."
                        .formatted(side.stored().id(), side.design())));
  }

  private static Map<String, Formula> formulas(Contrast.Side side) {
    return side.stored().study().derived().formulas();
  }

  private static @Nullable String steady(
      Contrast.Side side, Function<SteadyStateReport, @Nullable Double> figure) {
    SteadyStateReport report = side.result().steadyState();
    Double value = report == null ? null : figure.apply(report);
    return value == null ? null : Figures.number(value);
  }
}
