package dev.repfarm.study.conclusion;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Versions;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.run.RunReport.Environment;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gathers what a study's replications ran on, and warns if that was not one thing. */
final class EnvironmentsSeen {
  private static final int MOST_NAMED = 4;

  private final List<Versions> installations = new ArrayList<>();
  private final List<Long> replications = new ArrayList<>();

  void add(Observations block) {
    Versions versions = Versions.in(block.layout());
    if (versions == null) {
      return;
    }
    for (int i = 0; i < installations.size(); i++) {
      if (installations.get(i).agreesWith(versions)) {
        installations.set(i, installations.get(i).withPackagesOf(versions));
        replications.set(i, replications.get(i) + block.replications());
        return;
      }
    }
    installations.add(versions);
    replications.add((long) block.replications());
  }

  List<Environment> all() {
    return IntStream.range(0, installations.size())
        .mapToObj(
            i ->
                new Environment(
                    installations.get(i).runtime(),
                    installations.get(i).packages(),
                    replications.get(i)))
        .toList();
  }

  List<Warning> warnings() {
    if (installations.size() < 2) {
      return List.of();
    }
    String shares =
        all().stream()
            .limit(MOST_NAMED)
            .map(each -> Figures.whole(each.replications()) + " on " + each.text(this::differs))
            .collect(Collectors.joining("; "));
    return List.of(
        WarningCode.MIXED_ENVIRONMENTS.saying(
            "The study did not keep to one set of versions. Of its replications, it ran %s%s. Versions"
                + " can give different numbers, so this result may not repeat. Pin them under the"
                + " model's 'requires', and other workers will decline.",
            shares, installations.size() > MOST_NAMED ? "; and more" : ""));
  }

  private boolean differs(String name) {
    return installations.stream()
            .map(each -> each.packages().get(name))
            .filter(Objects::nonNull)
            .distinct()
            .count()
        > 1;
  }
}
