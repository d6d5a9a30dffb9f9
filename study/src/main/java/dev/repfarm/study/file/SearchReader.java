package dev.repfarm.study.file;

import dev.repfarm.protocol.formula.Formula;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.keys.DeclaredNames;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.search.Rounds;
import dev.repfarm.study.space.Search;
import dev.repfarm.study.space.Space;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads {@code search}, and finds designs at its edges with which to try the model before anything
 * runs.
 */
final class SearchReader {
  private final Field root;
  private final Field section;
  private final Search search;
  private final DesignDraft base;

  SearchReader(Field root) {
    this.root = root;
    section = root.get(StudyKeys.SEARCH);
    base = DesignDraft.of("", root.get(StudyKeys.PARAMETERS));
    search = Objects.requireNonNull(StudyKeys.SEARCH.read(section, DeclaredNames.ANY));
    for (Key<?> key : List.of(StudyKeys.DESIGNS, StudyKeys.GRID)) {
      if (root.get(key).given()) {
        throw root.get(key)
            .fault(
                "A search makes its own designs. Remove this key, and put its values under search.over.");
      }
    }
    if (!root.get(StudyKeys.SELECT).given()) {
      throw section.fault(
          "Say what to search for with 'select', as in 'select: {output: cost, goal: min, delta: 1}'.");
    }
    checkRules();
  }

  private void checkRules() {
    Set<String> known = new LinkedHashSet<>(section.get(Search.OVER).entries().keySet());
    known.addAll(base.settings().keySet());
    for (Field field : section.get(Search.WHERE).items()) {
      Formula rule = field.formula();
      if (!rule.isRule()) {
        throw field.fault(
            "A rule must be true or false, as in reorder <= 20 * gap. One with a comma needs quotes.");
      }
      for (String name : rule.names()) {
        if (!known.contains(name)) {
          throw field.fault(
              String.valueOf(
                  rule.mistakeAt(
                          name,
                          "'%s' is not under search.over or parameters. %s A limit on an output goes under select.subject_to."
                              .formatted(name, Spelling.suggest(name, known)))
                      .getMessage()));
        }
      }
    }
  }

  /** The names that its rules read. */
  Set<String> names() {
    return search.where().stream()
        .flatMap(rule -> rule.names().stream())
        .filter(base.settings()::containsKey)
        .collect(Collectors.toSet());
  }

  /** The start of the search, and then its edges. */
  List<DesignDraft> drafts() {
    Space space = new Space(search.sharing(base.values()));
    try {
      return space.probes().stream()
          .map(
              point -> {
                Map<String, DesignDraft.Setting> settings = new LinkedHashMap<>();
                space
                    .searched(point)
                    .forEach(
                        (name, value) ->
                            settings.put(
                                name,
                                new DesignDraft.Setting(
                                    value, section.get(Search.OVER).get(name))));
                return base.with(space.name(point), settings);
              })
          .toList();
    } catch (BadInput fault) {
      throw section.get(Search.WHERE).fault(fault.problem());
    }
  }

  /** The study, which lists only its start. A default that a formula reads is as it was there. */
  Study complete(Study study) {
    Map<String, Object> shared = base.values();
    study
        .designs()
        .get(0)
        .parameters()
        .forEach(
            (name, value) -> {
              if (study.derived().parameters().contains(name)) {
                shared.putIfAbsent(name, value);
              }
            });
    Search whole = search.sharing(shared);
    Space space = new Space(whole);
    Select select = Select.of(study);
    boolean named = root.get(StudyKeys.SELECT).get("procedure").given();
    return Rounds.withRoom(
        study
            .among(List.of(new Design(space.name(space.start()), space.values(space.start()))))
            .with(
                StudyKeys.SELECT,
                named
                    ? select
                    : select.by(Select.Method.AUTO, select.probability(), select.firstStage())),
        whole);
  }
}
