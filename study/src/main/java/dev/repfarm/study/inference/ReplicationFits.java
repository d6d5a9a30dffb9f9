package dev.repfarm.study.inference;

import dev.repfarm.protocol.task.Series;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.inference.Pairing.Pair;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.sample.GroupSample;
import dev.repfarm.study.sample.Stretch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The running estimates of a study's designs and differences. An update reads only what is new, and
 * each replication once however many differences it is in.
 */
public final class ReplicationFits implements Fits {
  private final Study study;
  private final Feed feed;
  private final boolean guarded;
  private final Subject[] designs;
  private Map<Pair, Subject> pairs = new LinkedHashMap<>();
  private Evidence evidence = new MemoryEvidence();

  /** A design or a paired difference. Its fit is kept until its sample grows. */
  private static final class Subject {
    GroupSample sample;
    long target;
    @Nullable Fit fit;

    @Nullable Settled settled;

    final int jointOutputs;

    Subject(int group, int jointOutputs) {
      this.jointOutputs = jointOutputs;
      sample = new GroupSample(group, jointOutputs);
    }

    void aimAt(long count) {
      if (count != sample.replications()) {
        fit = null;
      }
      if (count < sample.replications()) {
        sample = new GroupSample(sample.group(), jointOutputs);
      }
      target = count;
    }

    /** The first replication that it lacks, or the largest number if it lacks none. */
    long next() {
      return sample.replications() < target ? sample.replications() : Long.MAX_VALUE;
    }
  }

  /** A difference's fit, with the paired one and the two designs' own from which it was made. */
  private record Settled(Fit fit, Fit paired, Fit a, Fit b) {
    boolean restsOn(Fit otherPaired, Fit otherA, Fit otherB) {
      return paired.equals(otherPaired) && a.equals(otherA) && b.equals(otherB);
    }
  }

  public ReplicationFits(Study study, Feed feed) {
    this(study, feed, true);
  }

  /** For a pilot, whose variances stand for those of a sample that will have met far more. */
  public static ReplicationFits unguarded(Study study, Feed feed) {
    return new ReplicationFits(study, feed, false);
  }

  private ReplicationFits(Study study, Feed feed, boolean guarded) {
    this.guarded = guarded;
    this.study = study;
    this.feed = feed;
    designs = new Subject[study.designs().size()];
    clear();
  }

  /** Forgets all that has been read. */
  void clear() {
    Arrays.setAll(designs, d -> new Subject(feed.group(), JointSample.mostOutputs(study)));
    pairs = new LinkedHashMap<>();
  }

  /** The replications of a design that have been taken in. */
  long held(int design) {
    return designs[design].sample.replications();
  }

  /** Brings each design to its count of replications, and each pair to the smaller of its two. */
  public void update(Evidence observed, long[] counts, List<Pair> compared) {
    evidence = observed;
    for (int d = 0; d < designs.length; d++) {
      designs[d].aimAt(counts[d]);
    }
    Map<Pair, Subject> kept = new LinkedHashMap<>();
    for (Pair pair : feed.series().common() ? compared : List.<Pair>of()) {
      Subject subject =
          pairs.computeIfAbsent(
              pair, p -> new Subject(feed.group(), JointSample.mostOutputs(study)));
      subject.aimAt(Math.min(counts[pair.a()], counts[pair.b()]));
      kept.put(pair, subject);
    }
    pairs = kept;
    int[] pairsOf = new int[designs.length];
    for (Pair pair : pairs.keySet()) {
      pairsOf[pair.a()]++;
      pairsOf[pair.b()]++;
    }
    int shared = (int) Arrays.stream(pairsOf).filter(count -> count > 1).count();
    while (true) {
      long[] starts = starts();
      long from = Arrays.stream(starts).min().orElseThrow();
      if (from == Long.MAX_VALUE) {
        return;
      }
      new Sweep(starts, from + feed.stretchSize(shared + 2), pairsOf).run();
    }
  }

  @Override
  public Series series() {
    return feed.series();
  }

  @Override
  public Tails.Values values(int design, String output) {
    return (from, to, reader) ->
        feed.each(evidence, design, from, to, Set.of(), stretch -> stretch.each(output, reader));
  }

  @Override
  public Fit design(int design) {
    Subject subject = designs[design];
    if (subject.fit == null) {
      List<String> outputs = feed.toReport(subject.sample.outputs().keySet());
      subject.fit =
          subject.target == 0
              ? Fit.NOTHING
              : fit(
                  subject,
                  false,
                  outputs,
                  (count, reader) -> feed.each(evidence, design, 0, count, reader));
    }
    return subject.fit;
  }

  /** The pair was among those of the last update. */
  @Override
  public Fit difference(Pair pair) {
    Fit a = design(pair.a());
    Fit b = design(pair.b());
    Subject subject = pairs.get(pair);
    if (subject == null) {
      return a.minus(b, study, pair);
    }
    List<String> outputs =
        a.measures().keySet().stream().filter(b.measures()::containsKey).toList();
    if (subject.fit == null || !List.copyOf(subject.fit.measures().keySet()).equals(outputs)) {
      subject.fit =
          fit(
              subject,
              true,
              outputs,
              (count, reader) -> reread(pair, count, (x, y) -> reader.accept(minus(pair, x, y))));
    }
    if (!guarded) {
      return subject.fit;
    }
    Settled last = subject.settled;
    if (last == null || !last.restsOn(subject.fit, a, b)) {
      last = new Settled(beside(pair, subject.fit, a, b), subject.fit, a, b);
      subject.settled = last;
    }
    return last.fit;
  }

  /** A paired fit, once the two designs by themselves have had their say. */
  private Fit beside(Pair pair, Fit paired, Fit a, Fit b) {
    Map<String, Measure> measures = new LinkedHashMap<>();
    Map<String, MeanEstimate> restated = new LinkedHashMap<>();
    paired
        .measures()
        .forEach(
            (output, gap) -> {
              Measure ofA = Objects.requireNonNull(a.measures().get(output));
              Measure ofB = Objects.requireNonNull(b.measures().get(output));
              Measure measure = gap;
              boolean ratio =
                  study.get(StudyKeys.WEIGHTED).contains(output)
                      || !DifferenceOfMeans.isNeedless(gap, ofA, ofB);
              boolean byState =
                  ofA.controls().contains(Estimate.STATE_CONTROLS)
                      && ofB.controls().contains(Estimate.STATE_CONTROLS);
              if ((ratio || byState) && ofA.observations() > 0 && ofB.observations() > 0) {
                DifferenceOfMeans difference =
                    new DifferenceOfMeans(
                        output, designs[pair.a()].sample, a, designs[pair.b()].sample, b);
                long forShape = ReplicationFitter.groupsForShape(feed.group()) * feed.group();
                reread(
                    pair,
                    Math.min(
                        ratio ? forShape : Math.max(forShape / 8, 256L * feed.group()),
                        paired.replications()),
                    difference::add);
                Measure shown =
                    difference.sharpen(
                        ofA.minus(
                            ofB, study, study.designName(pair.a()), study.designName(pair.b())));
                if (ratio || shown.best().variance() < gap.best().variance()) {
                  measure = shown;
                  restated.put(output, measure.best());
                }
              }
              measures.put(output, measure.pairing(ofA, ofB));
            });
    return new Fit(
        paired.replications(),
        paired.skipped(),
        measures,
        paired.joint().restated(restated),
        paired.offCentre());
  }

  private Fit fit(
      Subject subject, boolean paired, List<String> outputs, GroupSample.Rereading again) {
    return ReplicationFitter.of(
        study, series().sampling(), paired, guarded, subject.sample, outputs, again);
  }

  private void reread(Pair pair, long count, BiConsumer<Stretch, Stretch> reader) {
    feed.each(
        evidence,
        pair.a(),
        0,
        count,
        a -> reader.accept(a, feed.read(evidence, pair.b(), a.from(), a.from() + a.size())));
  }

  /** For each design, the first replication that it or one of its pairs lacks. */
  private long[] starts() {
    long[] starts = Arrays.stream(designs).mapToLong(Subject::next).toArray();
    pairs.forEach(
        (pair, subject) -> {
          starts[pair.a()] = Math.min(starts[pair.a()], subject.next());
          starts[pair.b()] = Math.min(starts[pair.b()], subject.next());
        });
    return starts;
  }

  private Stretch minus(Pair pair, Stretch a, Stretch b) {
    return a.minus(b, study.designName(pair.a()), study.designName(pair.b()));
  }

  /**
   * Brings everything up to one replication number, holding only the stretches that pairs share.
   */
  private final class Sweep {

    private final long[] starts;
    private final long end;
    private final int[] pairsOf;
    private final Map<Integer, Stretch> shared = new HashMap<>();

    Sweep(long[] starts, long end, int[] pairsOf) {

      this.starts = starts;
      this.end = end;
      this.pairsOf = pairsOf;
    }

    void run() {
      pairs.forEach(
          (pair, subject) -> {
            long from = subject.next();
            if (from < end) {
              long to = Math.min(end, subject.target);
              subject.sample.add(
                  minus(pair, read(pair.a()).within(from, to), read(pair.b()).within(from, to)));
            }
          });
      for (int design = 0; design < designs.length; design++) {
        if (designs[design].next() < end) {
          read(design);
        }
      }
    }

    /** Reads a design's stretch, and adds to its own sample what that lacks. */
    private Stretch read(int design) {
      Stretch stretch = shared.get(design);
      if (stretch == null) {
        Subject subject = designs[design];
        long to = Math.min(end, subject.target);
        stretch = feed.read(evidence, design, starts[design], to);
        if (subject.next() < end) {
          subject.sample.add(stretch.within(subject.next(), to));
        }
        if (pairsOf[design] > 1) {
          shared.put(design, stretch);
        }
      }
      return stretch;
    }
  }
}
