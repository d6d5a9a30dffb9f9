package dev.repfarm.bench.cases;

import dev.repfarm.model.Model;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One study, run under many seeds and held against a known truth.
 *
 * @param name what {@code --only} matches, and the first cell of its rows
 * @param study the study file's text
 * @param model runs in place of the model that the study names; null to use that one
 */
public record Case(
    String name, String study, int repeats, @Nullable Supplier<Model> model, List<Figure> figures) {

  public static Case of(String name, String study, int repeats, Figure... figures) {
    return new Case(name, study, repeats, null, List.of(figures));
  }

  /**
   * The same with a model written for the proof. The study may name any that takes its parameters.
   */
  public Case on(Supplier<Model> other) {
    return new Case(name, study, repeats, other, figures);
  }
}
