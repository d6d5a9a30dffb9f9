package dev.repfarm.study.file;

import dev.repfarm.protocol.task.CommandOptions;
import dev.repfarm.study.keys.DeclaredNames;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ModelKeys;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Reads the keys under {@code model} that only a command has. */
final class CommandReader {
  private static final List<Key<?>> KEYS =
      List.of(ModelKeys.TEMPLATES, ModelKeys.RESULTS, ModelKeys.PATTERNS, ModelKeys.SEEDS);

  private CommandReader() {}

  /** Refuses those keys under a model of another form. */
  static void requireNone(Field model) {
    for (Key<?> key : KEYS) {
      if (model.get(key).given()) {
        throw model.get(key).fault("Only a 'command' has this key. Remove it.");
      }
    }
  }

  static CommandOptions read(Field model, List<String> templates) {
    Map<String, String> patterns = new TreeMap<>();
    model
        .get(ModelKeys.PATTERNS)
        .entries()
        .forEach((name, field) -> patterns.put(name, pattern(field)));
    return new CommandOptions(
        templates,
        model.get(ModelKeys.RESULTS).orNull(field -> results(field, templates)),
        patterns,
        model.get(ModelKeys.SEEDS).orNull(CommandReader::seeds));
  }

  private static String results(Field field, List<String> templates) {
    String path = ModelReader.inside(field.text());
    if (path == null) {
      throw field.fault(
          "Name a file inside the folder in which the model runs, as in out/summary.csv, since replications run side by side.");
    }
    if (templates.contains(path)) {
      throw field.fault(
          "This is a template, which repfarm writes. Name the file that the model writes.");
    }
    return path;
  }

  private static String pattern(Field field) {
    String regex = field.required("Give a regular expression, as in 'Mean wait: (\\S+)'.").text();
    try {
      int groups = Pattern.compile(regex).matcher("").groupCount();
      if (groups != 1) {
        throw field.fault(
            "A pattern needs one group, around the number, as in 'Mean wait: (\\S+)', and this has %s. Write \\( for a bracket itself, and (?: to open another group."
                .formatted(groups));
      }
      return regex;
    } catch (PatternSyntaxException e) {
      throw field.fault("This is no regular expression: " + e.getDescription() + ".");
    }
  }

  private static CommandOptions.SeedRange seeds(Field field) {
    KeyTable.Given range = new KeyTable.Given(ModelKeys.SEED_RANGE.check(field), DeclaredNames.ANY);
    long from = range.get(ModelKeys.LEAST_SEED);
    long to = range.get(ModelKeys.GREATEST_SEED);
    if (to < from) {
      throw field
          .get(ModelKeys.GREATEST_SEED)
          .fault("This is less than 'from', which is " + from + ".");
    }
    return new CommandOptions.SeedRange(from, to);
  }
}
