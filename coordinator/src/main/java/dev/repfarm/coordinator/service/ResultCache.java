package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.store.Catalogue;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The results that were read last, so that many viewers cost no more than one. */
final class ResultCache {
  private static final int MOST_HELD = 16;
  private static final Set<String> REASONS_TO_STOP =
      Set.of(WarningCode.DEADLINE.keyword(), WarningCode.TIME_LIMIT.keyword());

  private final Catalogue catalogue;
  private final Map<Long, SoftReference<Entry>> entries = new LinkedHashMap<>(16, 0.75f, true);

  private record Entry(long version, Result result) {}

  ResultCache(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** Whether the result ended by the clock, and not at a limit on its size. */
  static boolean wasCutShort(Result result) {
    return result.warnings().stream().anyMatch(warning -> REASONS_TO_STOP.contains(warning.code()));
  }

  synchronized Result get(StudyRow row, Function<StudyRow, State> shownState) {
    SoftReference<Entry> held = entries.get(row.id());
    Entry entry = held == null ? null : held.get();
    if (entry == null
        || entry.version() != row.version()
        || entry.result().state() != shownState.apply(row)) {
      Catalogue.Standing standing = catalogue.standing(row.id());
      Result result = inState(standing, shownState.apply(standing.row()));
      entry = new Entry(standing.row().version(), result.withRun(standing.row().runReport()));
      entries.put(row.id(), new SoftReference<>(entry));
      if (entries.size() > MOST_HELD) {
        entries.remove(entries.keySet().iterator().next());
      }
    }
    return entry.result();
  }

  /** A pause or an extension changes the state, and leaves the figures until there are new ones. */
  private Result inState(Catalogue.Standing standing, State state) {
    Result stored = standing.result();
    if (stored != null && stored.state() == state) {
      return stored;
    }
    long id = standing.row().id();
    Study plan = catalogue.plan(id);
    if (stored == null || stored.failure() != null) {
      return Results.empty(plan, state);
    }
    List<Warning> lasting =
        stored.warnings().stream().filter(each -> !REASONS_TO_STOP.contains(each.code())).toList();
    Findings findings = Findings.behind(stored).afterPilot(catalogue.used(id)).warning(lasting);
    return Results.of(plan, state, findings, new MemoryEvidence(), List.of());
  }
}
