package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ReplicationRow;
import dev.repfarm.coordinator.store.ObservationStore;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.inspection.StoredStudy;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.run.FailureReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pages through a study's replications, the failures first, reading only what a page shows. */
final class ReplicationPages {
  private final ObservationStore samples;
  private final StoredStudy stored;
  private final long id;
  private final List<Prefix> prefixes;
  private final long[] failureCounts;
  private final List<ReplicationRow> fatal = new ArrayList<>();

  ReplicationPages(
      ObservationStore samples,
      StoredStudy stored,
      @Nullable FailureReport failure,
      @Nullable String design) {
    this.samples = samples;
    this.stored = stored;
    id = StudyService.number(stored.id());
    List<String> names = stored.study().designNames();
    int chosen = design == null ? -1 : names.indexOf(design);
    if (design != null && chosen < 0) {
      throw new NotFound(
          "Study " + id + " has no design '" + design + "'. " + Spelling.suggest(design, names));
    }
    prefixes =
        stored.used().stream()
            .filter(prefix -> chosen < 0 || prefix.design() == chosen)
            .sorted(Comparator.comparing(prefix -> !prefix.series().isMainSample()))
            .toList();
    failureCounts =
        stored.study().get(StudyKeys.SKIP_FAILURES)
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
                          block.outputs(r),
                          null,
                          null));
                }
              }
            });
    return rows;
  }

  private String designName(Prefix prefix) {
    return stored.study().designName(prefix.design());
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
