package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.conclusion.Results;
import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.result.FailureReport;
import dev.repfarm.coordinator.status.NotFound;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ReplicationRow;
import dev.repfarm.coordinator.store.Samples;
import dev.repfarm.coordinator.study.Design;
import dev.repfarm.worker.observation.Layout;
import dev.repfarm.worker.observation.Observations;
import dev.repfarm.worker.task.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pages through a study's replications, the failures first, reading only what a page shows. */
final class ReplicationPages {
  private final Samples samples;
  private final StoredStudy stored;
  private final long id;
  private final List<Prefix> prefixes;
  private final long[] failureCounts;
  private final List<ReplicationRow> fatal = new ArrayList<>();

  ReplicationPages(
      Samples samples,
      StoredStudy stored,
      @Nullable FailureReport failure,
      @Nullable String design) {
    this.samples = samples;
    this.stored = stored;
    id = Archive.number(stored.id());
    List<String> names = stored.study().designs().stream().map(Design::name).toList();
    int chosen = design == null ? -1 : names.indexOf(design);
    if (design != null && chosen < 0) {
      throw new NotFound(
          "Study " + id + " has no design '" + design + "'. " + Spelling.suggest(design, names));
    }
    prefixes =
        stored.used().stream()
            .filter(prefix -> chosen < 0 || prefix.design() == chosen)
            .sorted(
                Comparator.comparing(
                    prefix -> prefix.series().stream() != 0 || prefix.series().companion()))
            .toList();
    failureCounts =
        stored.study().skipFailures()
            ? samples.countFailures(id, prefixes)
            : new long[prefixes.size()];
    if (failure != null
        && failure.series() != null
        && failure.design() != null
        && failure.replication() != null
        && (design == null || design.equals(failure.design()))) {
      fatal.add(
          row(
              failure.series(),
              failure.design(),
              failure.replication(),
              Map.of(),
              failure.cause(),
              failure.log()));
    }
  }

  Page<ReplicationRow> page(long offset, int limit) {
    List<ReplicationRow> rows = new ArrayList<>(fatal.stream().skip(offset).limit(limit).toList());
    long before = fatal.size();
    for (boolean failures : new boolean[] {true, false}) {
      for (int i = 0; i < prefixes.size(); i++) {
        Prefix prefix = prefixes.get(i);
        long count = failures ? failureCounts[i] : prefix.replications() - failureCounts[i];
        long skipped = Math.max(0, offset - before);
        int wanted = (int) Math.max(0, Math.min(count - skipped, limit - rows.size()));
        if (wanted > 0) {
          rows.addAll(
              failures ? failed(prefix, skipped, wanted) : succeeded(prefix, skipped, wanted));
        }
        before += count;
      }
    }
    return new Page<>(rows, offset, before);
  }

  private List<ReplicationRow> failed(Prefix prefix, long skipped, int wanted) {
    return samples.failures(id, prefix, skipped, wanted).stream()
        .map(
            failure ->
                row(
                    prefix.series().name(),
                    designName(prefix),
                    failure.replication(),
                    Map.of(),
                    failure.cause(),
                    failure.log()))
        .toList();
  }

  private List<ReplicationRow> succeeded(Prefix prefix, long skipped, int wanted) {
    List<ReplicationRow> rows = new ArrayList<>();
    long from = samples.nthSuccess(id, prefix, skipped);
    long to = samples.nthSuccess(id, prefix, skipped + wanted - 1) + 1;
    String series = prefix.series().name();
    stored
        .evidence()
        .read(
            prefix.series(),
            prefix.design(),
            from,
            to,
            block -> {
              for (int r = 0; r < block.replications(); r++) {
                if (block.endRow(r) > block.firstRow(r) || !block.layout().equals(Layout.EMPTY)) {
                  rows.add(
                      row(
                          series,
                          designName(prefix),
                          block.from() + r,
                          outputs(block, r),
                          null,
                          null));
                }
              }
            });
    return rows;
  }

  private static Map<String, @Nullable Double> outputs(Observations block, int replication) {
    Map<String, @Nullable Double> outputs = new LinkedHashMap<>();
    List<String> names = block.layout().outputs();
    for (int output = 0; output < names.size(); output++) {
      double sum = 0;
      double count = 0;
      for (int row = block.firstRow(replication); row < block.endRow(replication); row++) {
        sum += block.sum(row, output);
        count += block.count(row, output);
      }
      outputs.put(names.get(output), count == 0 ? null : sum / count);
    }
    return outputs;
  }

  private String designName(Prefix prefix) {
    return stored.study().designs().get(prefix.design()).name();
  }

  private ReplicationRow row(
      String series,
      String design,
      long replication,
      Map<String, @Nullable Double> outputs,
      @Nullable String failure,
      @Nullable String log) {
    String replay = Results.replayCommand(List.of(stored.id()), series, design, replication);
    return new ReplicationRow(series, design, replication, outputs, failure, log, replay);
  }
}
