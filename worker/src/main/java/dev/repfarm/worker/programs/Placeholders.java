package dev.repfarm.worker.programs;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.simulator.ReplicationFailed;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The arguments of a command, with names in braces to fill in. Doubled braces stand for single
 * ones.
 */
final class Placeholders {
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\{\\{([\\p{L}_][\\p{L}\\d_.-]*)}}|\\{([\\p{L}_][\\p{L}\\d_.-]*)}");
  private static final List<String> OF_RUN_LENGTH = List.of("length", "warmup", "batches");
  private static final List<String> OF_REPLICATION = List.of("seed", "replication", "design");

  private final List<String> words;
  private final Set<String> names = new HashSet<>();

  /**
   * Those that stand in a word without spaces. Others may be part of a script, and so no
   * placeholder.
   */
  private final Set<String> certain = new LinkedHashSet<>();

  Placeholders(List<String> words) {
    this.words = words;
    for (String word : words) {
      List<String> found =
          PLACEHOLDER
              .matcher(word)
              .results()
              .map(match -> match.group(2))
              .filter(Objects::nonNull)
              .toList();
      names.addAll(found);
      if (word.chars().noneMatch(Character::isWhitespace)) {
        certain.addAll(found);
      }
    }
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
    for (String name : certain) {
      if (!known.contains(name)) {
        throw InvalidModel.of(
            "Nothing fills {%s} in the command. Give the parameter a value, or write {{%s}} for the braces themselves. %s"
                .formatted(name, name, Spelling.suggest(name, known)));
      }
    }
    for (String name : parameters.keySet()) {
      if (OF_REPLICATION.contains(name)) {
        throw InvalidModel.parameter(
            name, "repfarm fills {" + name + "} itself. Give the parameter another name.");
      }
      if (!names.contains(name) && !names.contains("design")) {
        throw InvalidModel.parameter(
            name,
            "The parameter '%s' never reaches the program. Put \"{%s}\" in the command, or remove it."
                .formatted(name, name));
      }
    }
  }

  /** The words for one replication. A value is never split, and never filled in its turn. */
  List<String> fill(Job job, Slice slice, long replication) {
    Map<String, Object> values = new HashMap<>();
    if (job.series().horizon() instanceof Horizon.Batches batches) {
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
    values.putAll(
        Map.of(
            "seed",
            Seeds.of(job, slice.design(), replication),
            "replication",
            replication,
            "design",
            slice.designName()));
    for (String name : certain) {
      if (!values.containsKey(name)) {
        throw new ReplicationFailed(
            "Nothing fills {%s} in the command. Give the study %sa parameter of that name."
                .formatted(name, OF_RUN_LENGTH.contains(name) ? "a steady_state, or " : ""),
            "",
            ReplicationFailed.Remedy.NONE);
      }
    }
    return words.stream()
        .map(
            word ->
                PLACEHOLDER
                    .matcher(word)
                    .replaceAll(
                        match ->
                            Matcher.quoteReplacement(
                                match.group(1) != null
                                    ? "{" + match.group(1) + "}"
                                    : text(values.getOrDefault(match.group(2), match.group())))))
        .toList();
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
