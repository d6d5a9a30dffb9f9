package dev.repfarm.study.wording;

import dev.repfarm.protocol.task.ModelSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The labels that built-in models and networks bring. */
public final class UsualLabels {
  private static final String PERCENT = "%";

  /**
   * By the end of an output's name. What comes before it names a resource or a station, and what
   * follows a class.
   */
  private static final Map<String, Label> BY_ENDING =
      Map.ofEntries(
          lower("wait", "Wait", null),
          lower("queue_length", "Queue length", null),
          lower("time_in_system", "Time in system", null),
          lower("blocked", "Turned away", PERCENT),
          lower("abandoned", "Gave up", PERCENT),
          lower("time_in_clinic", "Time in clinic", "min"),
          Map.entry("patients_present", new Label("Patients present", null, null, null)),
          lower("completion", "Completion time", null),
          Map.entry("idle_spares", new Label("Idle spares", null, null, null)),
          lower("response", "Response time", null),
          higher("service_level", "Served in time", PERCENT),
          higher("throughput", "Throughput", null),
          higher("availability", "Availability", PERCENT),
          higher("operating", "Machines running", null),
          Map.entry("utilisation", new Label("Utilisation", PERCENT, null, null)));

  private static final Pattern PARTS =
      Pattern.compile("(?:(.+)[._])??(" + String.join("|", BY_ENDING.keySet()) + ")(?:[._](.+))?");

  private UsualLabels() {}

  private static Map.Entry<String, Label> lower(
      String ending, String label, @Nullable String unit) {
    return Map.entry(ending, new Label(label, unit, Label.Better.LOWER, null));
  }

  private static Map.Entry<String, Label> higher(
      String ending, String label, @Nullable String unit) {
    return Map.entry(ending, new Label(label, unit, Label.Better.HIGHER, null));
  }

  public static Labels of(ModelSource model, Collection<String> outputs) {
    Map<String, Label> labels = new TreeMap<>();
    for (String output :
        model instanceof ModelSource.BuiltIn || model instanceof ModelSource.Network
            ? outputs
            : List.<String>of()) {
      Matcher parts = PARTS.matcher(output);
      if (parts.matches()) {
        Label usual = Objects.requireNonNull(BY_ENDING.get(parts.group(2)));
        String where =
            Stream.of(parts.group(1), parts.group(3))
                .filter(Objects::nonNull)
                .map(part -> part.replace('_', ' '))
                .collect(Collectors.joining(", "));
        labels.put(
            output,
            new Label(usual.label() + (where.isEmpty() ? "" : " (" + where + ")"), null, null, null)
                .over(usual));
      }
    }
    return new Labels(labels);
  }
}
