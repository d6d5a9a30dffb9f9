package dev.repfarm.coordinator.scheduler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.coordinator.review.Capacity;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.Delivery;
import dev.repfarm.coordinator.store.PreparedResult;
import dev.repfarm.coordinator.store.Progress;
import dev.repfarm.coordinator.store.Span;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.StoredEvidence;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.result.Result;
import dev.repfarm.worker.builtin.BuiltInModels;
import dev.repfarm.worker.running.TaskRunner;
import dev.repfarm.worker.simulator.Simulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** A scheduler on a real store, with a simulated clock, network and workers. */
final class SchedulerRig implements AutoCloseable {
  static final long MILLISECOND = 1_000_000;
  static final long SECOND = 1000 * MILLISECOND;
  private static final long EPOCH_MILLIS = 1_800_000_000_000L;
  private static final TaskRunner RUNNER = new TaskRunner(hash -> null);

  private static final Simulator NORMAL = BuiltInModels.open("normal");

  final SplittableRandom random;
  final List<SimulatedWorker> workers = new ArrayList<>();
  final Store store;
  Scheduler scheduler;
  long now;
  long tick = 500 * MILLISECOND;

  /** The chances that a message is lost or repeated, and the longest that one takes. */
  double loss;

  double repetition;
  long latency = MILLISECOND;
  long reviewDelay;

  /** The chance that a write fails, half the time after it has been committed. */
  double storeFaults;

  boolean diskFull;
  long writes;
  long heapBytes = 1L << 30;

  /** The study whose plan does not fit in memory. */
  long tooLarge;

  Function<Task, Outcome> model = RUNNER::run;
  Function<Study, Procedure> procedures = Procedures::of;

  private final PriorityQueue<Event> events = new PriorityQueue<>();
  private final ClaimedStudies claims;
  private long sequence;
  private boolean up;
  private int incarnation;

  private record Event(long at, long order, Runnable action) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return at != other.at ? Long.compare(at, other.at) : Long.compare(order, other.order);
    }
  }

  SchedulerRig(Path data, long seed) {
    this(SqliteStore.open(data), seed);
  }

  private SchedulerRig(Store store, long seed) {
    this(store, store.coordinate(), seed);
  }

  /** Many rigs in turn may share a store, which is quicker than opening it for each. */
  SchedulerRig(Store store, ClaimedStudies claims, long seed) {
    this.store = store;
    this.claims = claims;
    random = new SplittableRandom(seed);
    start();
    every(() -> tick, this::step);
  }

  /** What the study comes to with no scheduler, store or fault. */
  static Result direct(Study study) {
    return direct(study, RUNNER::run);
  }

  static Result direct(Study study, Function<Task, Outcome> model) {
    return new DirectRun(study, model, List.of("1")).run(Procedures.of(study));
  }

  /**
   * What a worker answers if these replications fail, and the rest are of the model {@code normal}.
   */
  static Outcome failing(Task task, String cause, BiPredicate<Integer, Long> fails) {
    List<List<Observations>> slices = new ArrayList<>();
    List<Failure> skipped = new ArrayList<>();
    for (Slice slice : task.slices()) {
      Recording recording = new Recording(slice.from());
      for (long replication = slice.from(); replication < slice.to(); replication++) {
        if (fails.test(slice.design(), replication)) {
          Failure failure = new Failure(slice.design(), replication, cause, "log");
          if (!task.job().skipFailures()) {
            return new Outcome.Failed(task.id(), failure);
          }
          skipped.add(failure);
          recording.skip();
        } else {
          NORMAL.replicate(task.job(), slice, replication, recording);
        }
      }
      slices.add(recording.blocks());
    }
    return new Outcome.Completed(task.id(), slices, skipped, 1);
  }

  long epochMillis() {
    return EPOCH_MILLIS + now / MILLISECOND;
  }

  long submit(String yaml) {
    return submit(StudyFiles.parse(yaml), Timing.NOW);
  }

  long submit(Study study, Timing timing) {
    Submission submission = new Submission(study, "study.yaml", "", List.of(), Map.of());
    return store.transitions().submit(submission, timing, epochMillis()).id();
  }

  SimulatedWorker addWorker(int threads, long nanosEach) {
    SimulatedWorker worker = new SimulatedWorker(this, "w" + workers.size(), threads, nanosEach);
    workers.add(worker);
    return worker;
  }

  StudyRow row(long study) {
    return store.catalogue().row(study);
  }

  Result result(long study) {
    return store.catalogue().standing(study).result();
  }

  long executed() {
    return workers.stream().mapToLong(worker -> worker.executed).sum();
  }

  void after(long nanos, Runnable action) {
    events.add(new Event(now + nanos, sequence++, action));
  }

  void every(LongSupplier nanos, Runnable action) {
    after(
        nanos.getAsLong(),
        () -> {
          action.run();
          every(nanos, action);
        });
  }

  /** Carries a message, as the network may: late, twice, or not at all. */
  void send(Runnable delivery) {
    int copies = random.nextDouble() < loss ? 0 : random.nextDouble() < repetition ? 2 : 1;
    for (int copy = 0; copy < copies; copy++) {
      after(1 + random.nextLong(latency), delivery);
    }
  }

  void tell(Consumer<WorkerEvents> news) {
    send(
        () -> {
          if (up) {
            news.accept(scheduler);
            step();
          }
        });
  }

  /** As kill -9: all that is not in the store is gone. */
  void crash(long downNanos) {
    if (up) {
      up = false;
      incarnation++;
      after(downNanos, this::start);
      workers.forEach(worker -> worker.reset(downNanos + 1 + random.nextLong(4 * SECOND)));
    }
  }

  /**
   * A standby takes over from a leader that froze, which the workers notice only by its silence.
   */
  void failOver(long afterNanos) {
    if (up) {
      workers.forEach(worker -> worker.cutOff(afterNanos));
      crash(afterNanos);
    }
  }

  void runFor(long nanos) {
    long end = now + nanos;
    while (events.peek().at() <= end) {
      Event event = events.remove();
      now = event.at();
      event.action().run();
    }
    now = end;
  }

  Result finish(long study) {
    return finish(study, 3600 * SECOND);
  }

  Result finish(long study, long patience) {
    long end = now + patience;
    while (!row(study).state().ended()) {
      assertThat(now).as("still unfinished: %s", row(study)).isLessThan(end);
      runFor(tick);
    }
    return result(study);
  }

  @Override
  public void close() {
    store.close();
  }

  private void step() {
    if (up) {
      scheduler.step();
    }
  }

  private void start() {

    int mine = incarnation;
    Consumer<Runnable> whileAlive =
        action ->
            after(
                reviewDelay == 0 ? 0 : random.nextLong(reviewDelay),
                () -> {
                  if (incarnation == mine) {
                    action.run();
                    step();
                  }
                });
    Clocks time =
        new Clocks() {
          @Override
          public long nanos() {
            return now;
          }

          @Override
          public long epochMillis() {
            return SchedulerRig.this.epochMillis();
          }
        };
    scheduler =
        new Scheduler(
            new Scheduler.Parts(
                new Unreliable(),
                time,
                study -> procedures.apply(study),
                whileAlive::accept,
                whileAlive::accept,
                new dev.repfarm.coordinator.scheduler.SchedulerListener() {},
                new Capacity(heapBytes)));
    up = true;
  }

  private <T> T write(Supplier<T> write) {
    writes++;
    boolean fails = random.nextDouble() < storeFaults;
    if (diskFull || (fails && random.nextBoolean())) {
      throw new StoreUnavailable("The disk is full.");
    }
    T written = write.get();
    if (fails) {
      throw new StoreUnavailable("The disk did not answer.");
    }
    return written;
  }

  private final class Unreliable implements ClaimedStudies {
    @Override
    public List<StudyRow> claimed() {
      return claims.claimed();
    }

    @Override
    public List<StudyRow> claimMore(long nowMillis) {
      return claims.claimMore(nowMillis);
    }

    @Override
    public Study plan(StudyRow row) {
      if (row.id() == tooLarge) {
        throw new OutOfMemoryError("a test's deliberate fault");
      }
      return claims.plan(row);
    }

    @Override
    public List<Span> spans(long study) {
      return claims.spans(study);
    }

    @Override
    public Set<Long> commit(List<Delivery> deliveries) {
      return write(() -> claims.commit(deliveries));
    }

    @Override
    public StoredEvidence evidence(long study) {
      return claims.evidence(study);
    }

    @Override
    public Optional<StudyRow> report(
        StudyRow row, Progress progress, PreparedResult report, long nowMillis) {
      return write(() -> claims.report(row, progress, report, nowMillis));
    }
  }
}
