package dev.repfarm.study.planning;

import dev.repfarm.model.Model;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.file.ModelFolder;
import dev.repfarm.study.file.StudyReader;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.Warning;
import dev.repfarm.worker.java.JavaSimulator;
import dev.repfarm.worker.loading.LocalModels;
import dev.repfarm.worker.running.TaskRunner;
import dev.repfarm.worker.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs studies of built-in models, or of a model that a test writes as a function. */
public final class Lab {
  /** A model that declares nothing, so that a study may name any output or control. */
  private static final String UNDECLARED = "model: {process: [sim]}, ";

  private static final TaskRunner BUILT_IN = new TaskRunner(hash -> null);

  /**
   * Gives a replication's values by name, or null if it failed. A control's name begins with a
   * tilde.
   */
  public interface Fake {
    Map<String, Double> replicate(Draw draw);
  }

  /** One replication, with random numbers that all designs share and others of its own. */
  public record Draw(int design, long replication, Random shared, Random own) {}

  private Lab() {}

  public static Study study(String keys) {
    return parse("{" + (keys.startsWith("model:") ? "" : UNDECLARED) + keys + "}");
  }

  public static Result run(String keys) {
    return run(study(keys), null);
  }

  public static Result run(String keys, Fake fake) {
    return run(study(keys), fake);
  }

  public static Result run(Study study, Fake fake) {
    return new DirectRun(study, task -> outcome(task, fake), List.of()).run(Procedures.of(study));
  }

  /** Runs a Java model in place of the built-in one that the study names. */
  public static Result runOn(Study study, Supplier<Model> model, MemoryEvidence evidence) {
    Simulator simulator = new JavaSimulator(model);
    Procedure procedure = Procedures.of(study);
    Step step = procedure.advance(evidence);
    for (; step instanceof Step.Need need; step = procedure.advance(evidence)) {
      need.needed().forEach(prefix -> observeOn(study, simulator, evidence, prefix));
    }
    Step.Conclude end = (Step.Conclude) step;
    return Results.of(
        study, end.reachedGoal() ? State.DONE : State.STOPPED, end.findings(), evidence, List.of());
  }

  public static Result runOn(String keys, long seed, Supplier<Model> model) {
    return runOn(study(keys).withSeed(seed), model, new MemoryEvidence());
  }

  public static void observeOn(
      Study study, Simulator simulator, MemoryEvidence evidence, Prefix prefix) {
    Series series = prefix.series();
    Recording recording = new Recording(evidence.available(series, prefix.design()));
    Job job = study.job(series);
    Slice slice = study.slice(series, prefix.design(), 0, prefix.replications());
    while (recording.next() < prefix.replications()) {
      simulator.replicate(job, slice, recording.next(), recording);
    }
    recording.blocks().forEach(block -> evidence.add(series, prefix.design(), block));
  }

  /** The share of seeds under which something holds. */
  public static double share(String keys, Fake fake, int repeats, Predicate<Result> holds) {
    Study study = study(keys);
    return IntStream.rangeClosed(1, repeats)
            .filter(seed -> holds.test(run(study.withSeed(seed), fake)))
            .count()
        / (double) repeats;
  }

  /** Three standard errors below a stated share. */
  public static double least(double share, int repeats) {
    return share - 3 * Math.sqrt(share * (1 - share) / repeats);
  }

  /**
   * Runs a study as an unruly farm would: in blocks of any size, in any order of designs, past what
   * was asked, and with looks at the findings in between.
   */
  public static Result runUnruly(Study study, Fake fake, long seed) {
    Random random = new Random(seed);
    Procedure procedure = Procedures.of(study);
    MemoryEvidence evidence = new MemoryEvidence();
    procedure.soFar(evidence);
    Step step = procedure.advance(evidence);
    while (step instanceof Step.Need need) {
      List<Prefix> work = new ArrayList<>(need.needed());
      need.ahead().stream()
          .filter(prefix -> random.nextInt(8) == 0 && prefix.replications() < 2000)
          .forEach(work::add);
      while (!work.isEmpty()) {
        int next = random.nextInt(work.size());
        Prefix prefix = work.get(next);
        long from = evidence.available(prefix.series(), prefix.design());
        if (from >= prefix.replications()) {
          work.remove(next);
        } else {
          observe(
              study,
              fake,
              evidence,
              new Prefix(prefix.series(), prefix.design(), from + 1 + random.nextInt(97)));
          if (random.nextInt(4) == 0) {
            procedure.soFar(evidence);
          }
        }
      }
      step = procedure.advance(evidence);
    }
    Step.Conclude end = (Step.Conclude) step;
    return Results.of(
        study, end.reachedGoal() ? State.DONE : State.STOPPED, end.findings(), evidence, List.of());
  }

  /** Brings the evidence up to a prefix. */
  public static void observe(Study study, Fake fake, MemoryEvidence evidence, Prefix prefix) {
    Series series = prefix.series();
    long from = evidence.available(series, prefix.design());
    if (from < prefix.replications()) {
      Task task =
          new Task(
              0,
              study.job(series),
              List.of(study.slice(series, prefix.design(), from, prefix.replications())));
      ((Outcome.Completed) outcome(task, fake))
          .slices()
          .get(0)
          .forEach(block -> evidence.add(series, prefix.design(), block));
    }
  }

  /** The findings of {@code analyze} from so many replications of each design. */
  public static Findings analyze(
      String keys, Sampling sampling, boolean paired, Fake fake, long... counts) {
    Study study = study(keys);
    Series series =
        new Series(Series.MAIN, 0, sampling, new Horizon.UntilDone(), paired, false, false);
    MemoryEvidence evidence = new MemoryEvidence();
    for (int design = 0; design < counts.length; design++) {
      observe(study, fake, evidence, new Prefix(series, design, counts[design]));
    }
    return Procedures.analyze(study, evidence, series);
  }

  public static Estimate estimate(Result result, String output) {
    return result.designs().get(0).outputs().get(output);
  }

  public static boolean covers(Estimate estimate, double truth) {
    return estimate.low() <= truth && truth <= estimate.high();
  }

  public static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  private static Outcome outcome(Task task, Fake fake) {
    if (fake == null) {
      return BUILT_IN.run(task);
    }
    Slice slice = task.slices().get(0);
    Series series = task.job().series();
    Recording recording = new Recording(slice.from());
    for (long r = slice.from(); r < slice.to(); r++) {
      long key = (task.job().seed() * 64 + series.stream()) * 1_000_000_007L + r;
      long ownKey = key + (slice.design() + 1L) * (1L << 52);
      record(
          fake.replicate(
              new Draw(slice.design(), r, random(series.common() ? key : ~ownKey), random(ownKey))),
          recording);
    }
    return new Outcome.Completed(task.id(), List.of(recording.blocks()), List.of(), 0);
  }

  private static Random random(long key) {
    return new Random(new SplittableRandom(key).nextLong());
  }

  private static void record(Map<String, Double> values, Recording into) {
    if (values == null) {
      into.skip();
      return;
    }
    List<String> outputs = new ArrayList<>();
    List<String> controls = new ArrayList<>();
    double[] cells = new double[2 * values.size() + 1];
    int cell = 0;
    for (var entry : new TreeMap<>(values).entrySet()) {
      boolean missing = entry.getValue().isNaN();
      cells[cell++] = missing ? 0 : entry.getValue();
      if (entry.getKey().startsWith("~")) {
        controls.add(entry.getKey().substring(1));
      } else {
        outputs.add(entry.getKey());
        cells[cell++] = missing ? 0 : 1;
      }
    }
    into.add(new Layout(outputs, controls), cells, 1, 0, 0);
  }

  /** A study that needs no files. */
  public static Study parse(String text) {
    return StudyReader.read("study.yaml", text, new ModelFolder.Sent(Map.of()), new LocalModels())
        .study();
  }
}
