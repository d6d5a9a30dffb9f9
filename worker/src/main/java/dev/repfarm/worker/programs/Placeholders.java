package dev.repfarm.worker.programs;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.java.Jitter;
import dev.repfarm.worker.simulator.ReplicationFailed;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The arguments and templates of a command, with names in braces to fill in. Doubled braces stand
 * for single ones.
 */
final class Placeholders {
  private static final Pattern IN_ARGUMENT =
      Pattern.compile("\\{\\{([\\p{L}_][\\p{L}\\d_.-]*)}}|\\{([\\p{L}_][\\p{L}\\d_.-]*)}");

  /** A template may be a script, whose own variables follow a dollar. */
  private static final Pattern IN_TEMPLATE = Pattern.compile("(?<!\\$)(?:" + IN_ARGUMENT + ")");

  private static final List<String> OF_RUN_LENGTH = List.of("length", "warmup", "batches");
  private static final List<String> OF_REPLICATION = List.of("seed", "replication", "design");

  private final List<String> words;
  private final boolean hasTemplates;

  /** Those that reach the program. */
  private final Set<String> names = new HashSet<>();

  /**
   * Where each stands that must be filled. One in an argument with spaces may be part of a script,
   * and so no placeholder.
   */
  private final Map<String, String> certain = new LinkedHashMap<>();

  Placeholders(List<String> words, List<Template> templates, @Nullable String results) {
    this.words = words;
    this.hasTemplates = !templates.isEmpty();
    for (String word : words) {
      for (MatchResult found : find(IN_ARGUMENT, word)) {
        names.add(found.group(2));
        if (word.chars().noneMatch(Character::isWhitespace)) {
          certain.putIfAbsent(found.group(2), "the command");
        }
      }
    }
    for (Template template : templates) {
      for (MatchResult found : find(IN_TEMPLATE, template.text())) {
        names.add(found.group(2));
        certain.computeIfAbsent(
            found.group(2),
            name ->
                "line "
                    + template.text().substring(0, found.end()).lines().count()
                    + " of "
                    + template.file().path());
      }
    }
    if (results != null) {
      find(IN_ARGUMENT, results).forEach(found -> certain.putIfAbsent(found.group(2), "'results'"));
    }
  }

  private static List<MatchResult> find(Pattern placeholder, String text) {
    return placeholder.matcher(text).results().filter(match -> match.group(2) != null).toList();
  }

  /** The settings of the run length that reach the program. */
  Set<String> honoured(Map<String, Object> parameters) {
    return OF_RUN_LENGTH.stream()
        .filter(name -> names.contains(name) && !parameters.containsKey(name))
        .collect(Collectors.toSet());
  }

  /** Refuses a placeholder that nothing fills, and a parameter that the program would never see. */
  void check(Map<String, Object> parameters) {
    Set<String> known = new LinkedHashSet<>(parameters.keySet());
    known.addAll(OF_REPLICATION);
    known.addAll(OF_RUN_LENGTH);
    certain.forEach(
        (name, place) -> {
          if (!known.contains(name)) {
            throw InvalidModel.of(
                "Nothing fills {%s} in %s. Give the parameter a value, or write {{%s}} for the braces themselves. %s"
                    .formatted(name, place, name, Spelling.suggest(name, known)));
          }
        });
    for (String name : parameters.keySet()) {
      if (OF_REPLICATION.contains(name)) {
        throw InvalidModel.parameter(
            name, "repfarm fills {" + name + "} itself. Give the parameter another name.");
      }
      // A template may have the design's name as a mere title.
      if (!names.contains(name) && words.stream().noneMatch(word -> word.contains("{design}"))) {
        throw InvalidModel.parameter(
            name,
            "The parameter '%s' never reaches the program. Put \"{%s}\" in the command%s, or remove it."
                .formatted(
                    name, name, hasTemplates ? " or, with no $ before it, in a template" : ""));
      }
    }
  }

  Filling fill(Job job, Slice slice, long replication, long seed) {
    Map<String, Object> values = new HashMap<>();
    if (Jitter.horizonOf(job, replication) instanceof Horizon.Batches batches) {
      values.putAll(
          Map.of(
              "length",
              batches.length(),
              "warmup",
              batches.warmup(),
              "batches",
              batches.batches()));
    } else if (job.series().horizon() instanceof Horizon.Cycles cycles) {
      values.putAll(Map.of("length", cycles.length(), "warmup", 0, "batches", 1));
    }
    values.putAll(slice.parameters());
    values.putAll(Map.of("seed", seed, "replication", replication, "design", slice.designName()));
    certain.forEach(
        (name, place) -> {
          if (!values.containsKey(name)) {
            throw new ReplicationFailed(
                "Nothing fills {%s} in %s. Give the study %sa parameter of that name."
                    .formatted(
                        name, place, OF_RUN_LENGTH.contains(name) ? "a steady_state, or " : ""),
                "",
                ReplicationFailed.Remedy.NONE);
          }
        });
    return new Filling(words, values);
  }

  /** The values of one replication. A value is never split, and never filled in its turn. */
  record Filling(List<String> words, Map<String, Object> values) {
    List<String> command() {
      return words.stream().map(this::of).toList();
    }

    String of(String word) {
      return filled(IN_ARGUMENT, word);
    }

    String of(Template template) {
      return filled(IN_TEMPLATE, template.text());
    }

    private String filled(Pattern placeholder, String text) {
      return placeholder
          .matcher(text)
          .replaceAll(
              match ->
                  Matcher.quoteReplacement(
                      match.group(1) != null
                          ? "{" + match.group(1) + "}"
                          : text(values.getOrDefault(match.group(2), match.group()))));
    }
  }

  /**
   * Numbers have no exponent and whole ones no point, since a program may read them as integers.
   */
  private static String text(Object value) {
    if (value instanceof Number) {
      return new BigDecimal(Json.write(value)).stripTrailingZeros().toPlainString();
    }
    return value instanceof String text ? text : Json.write(value);
  }
}
