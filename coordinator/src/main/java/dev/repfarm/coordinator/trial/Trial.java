package dev.repfarm.coordinator.trial;

import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.study.space.Search;
import dev.repfarm.study.space.Space;
import dev.repfarm.study.text.Figures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the first replications of a study, as its procedure would ask for them. */
final class Trial {
  private static final int MOST_DESIGNS = 8;
  private static final long MOST_TIMED = 1 << 16;
  private static final long MOST_INSPECTED = 1 << 10;

  /** A longer study is worth timing for longer, within these bounds. */
  private static final double TIMED_SHARE = 0.02;

  private static final double LEAST_TIMING_SECONDS = 0.3;
  private static final double MOST_TIMING_SECONDS = 2;

  private final Submission submission;
  private final String path;
  private final Rehearsal rehearsal;
  private final Duration patience;
  private final ModelSite site;

  private final List<Warning> problems = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  /** The first replication of each design tried, in the order of the designs. */
  private final List<byte[]> firsts = new ArrayList<>();

  // What is tried: they follow the rehearsal as far as its first step that is no pilot.
  private Study study;
  private Series series;
  private List<Integer> designs;
  private TrialOutputs seen;
  private double secondsPerReplication;

  Trial(Submission submission, String path, Duration patience, ModelSite site) {
    this.site = site;
    this.submission = submission;

    this.path = path;
    this.patience = patience;
    rehearsal = new Rehearsal(submission.study());
    aim();
  }

  private void aim() {
    study = rehearsal.study();
    series = rehearsal.series();
    seen = new TrialOutputs(study);
    int all = study.designs().size();
    int count = Math.min(MOST_DESIGNS, all);
    designs =
        IntStream.range(0, count)
            .mapToObj(i -> count == 1 ? 0 : i * (all - 1) / (count - 1))
            .toList();
  }

  TrialReport run(boolean repeat) {
    try (Probe probe = probe()) {
      if (study.steadyState() != null) {
        rehearsal.passPilots(probe);
        aim();
      }
      time(probe, repeat);
      seen.checkNames();
      if (repeat) {
        compareRepeats(probe);
        // A pilot may try other schemes, or a companion, which the model must also bear.
        rehearsal.step().needed().stream()
            .map(Prefix::series)
            .distinct()
            .filter(other -> !other.equals(series))
            .forEach(other -> probe.first(study, other, 0));
        seen.judge(problems, warnings);
      }
      if (ShortSearch.suits(rehearsal, secondsPerReplication)) {
        return report(ShortSearch.cost(rehearsal, secondsPerReplication, probe, patience), null);
      }
      rehearsal.goOn(probe, patience);
      return report(cost(true), null);
    } catch (Probe.Halt halt) {
      if (halt.failure != null) {
        return report(null, halt.failure);
      }
      secondsPerReplication = Math.max(secondsPerReplication, patience.toMillis() / 1e3);
      problems.add(
          WarningCode.UNFINISHED.saying(
              "A replication had not ended after "
                  + Figures.number(patience.toMillis() / 1e3)
                  + " s, so the trial is incomplete and the study will take longer than is estimated."
                  + " If the model is slow and not endless, wait longer with --patience."));
      return report(cost(false), null);
    }
  }

  private Probe probe() {
    return new Probe(submission, path, patience, site);
  }

  /**
   * Times ever larger rounds, and trusts the last, since the first include start-up and
   * compilation.
   */
  private void time(Probe probe, boolean thorough) {
    long spentNanos = 0;
    long done = 0;
    boolean more = true;
    while (more) {
      long count = Math.max(1, done);
      Outcome.Completed round = probe.run(study, series, designs, done, done + count);
      if (done == 0) {
        round.slices().forEach(blocks -> firsts.add(Probe.comparable(blocks)));
      } else {
        spentNanos += round.busyNanos();
      }
      if (done < MOST_INSPECTED) {
        seen.add(designs, round);
      }
      secondsPerReplication = round.busyNanos() / 1e9 / (double) (count * designs.size());
      done += count;
      boolean affordable = 2 * round.busyNanos() < patience.toNanos();
      double worth =
          Math.max(
              LEAST_TIMING_SECONDS,
              Math.min(MOST_TIMING_SECONDS, TIMED_SHARE * cost(false).seconds()));
      boolean wanted = spentNanos / 1e9 < worth || (thorough && seen.isInconclusive());
      more = affordable && wanted && done < MOST_TIMED;
    }
  }

  /**
   * Runs a replication again in the model that has run others, and one in a fresh load that has run
   * none. The second is of the last design, in case the model keeps the first one's parameters.
   */
  private void compareRepeats(Probe used) {
    int last = designs.size() - 1;
    boolean repeats = Arrays.equals(used.first(study, series, designs.get(0)), firsts.get(0));
    byte[] fresh = inFreshLoad(designs.get(last));
    if (repeats && Arrays.equals(fresh, firsts.get(last))) {
      return;
    }
    if (Arrays.equals(fresh, inFreshLoad(designs.get(last)))) {
      problems.add(
          WarningCode.HIDDEN_STATE.saying(
              "A replication gave other outputs after others had run, so the model keeps state between them."
                  + " Look for static or global variables, files that it rewrites, and a generator that is not given each replication's seed."));
    } else {
      problems.add(
          WarningCode.IGNORED_SEED.saying(
              "Replication 0 gave different outputs in two fresh starts with the same seed, so no result can be reproduced"
                  + " and designs cannot share random numbers. Draw only from inputs, or from a generator that is given the seed, and report no clock time."));
    }
  }

  private byte[] inFreshLoad(int design) {
    try (Probe fresh = probe()) {
      return fresh.first(study, series, design);
    }
  }

  private TrialReport.Cost cost(boolean finished) {
    return rehearsal.cost(series, secondsPerReplication, finished);
  }

  private TrialReport report(TrialReport.@Nullable Cost cost, @Nullable FailureReport failure) {
    Search search = study.find(StudyKeys.SEARCH);
    return new TrialReport(
        failure == null && problems.isEmpty(),
        study.name(),
        study.model().label(),
        submission.study().designs().size(),
        search == null ? null : Double.valueOf(new Space(search).size()),
        seen.sample(),
        seen.outputs(),
        seen.controls(),
        cost,
        failure,
        problems,
        warnings);
  }
}
