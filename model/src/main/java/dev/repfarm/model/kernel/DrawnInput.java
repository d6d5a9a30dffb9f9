package dev.repfarm.model.kernel;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Input;
import dev.repfarm.model.draws.InputProfile;
import dev.repfarm.model.draws.TakenDraws;
import dev.repfarm.model.draws.WeighedDraws;
import dev.repfarm.model.numeric.BlockQuantiles;
import dev.repfarm.model.stream.SplitMix;
import dev.repfarm.model.stream.Uniforms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Inverts an input's uniforms, and sums the draws' deviations for its control.
 *
 * <p>A much-used input computes its draws ahead, in blocks: they then overlap in the processor, and
 * no event waits for one. Only the draws that the model takes count in the control.
 */
final class DrawnInput extends Deviations implements Input {
  private static final int MISSES_BETWEEN_CHECKS = 1 << 8;
  private static final int DRAWS_BEFORE_BLOCKS = 32;
  private static final int LARGEST_BLOCK = 128;
  private static final int SMALLEST_BLOCK = 16;
  private static final double[] NONE = {};

  private final Distribution distribution;
  private final Uniforms uniforms;
  private final double mean;
  private final double variance;
  private final boolean isConstant;
  private long draws;
  private long drawsAtCut;
  private double[] block = NONE;
  private long blockStart;
  private int misses;
  final InputProfile profile;
  @Nullable WeighedDraws weighed;
  private final double rareFrom;
  private @Nullable TakenDraws taken;
  private long drawsInBuild;

  /** Since the last cut. */
  private long rareDraws;

  private long repeats;
  private double repeatedSum;

  DrawnInput(String name, Distribution distribution, InputProfile profile, Uniforms uniforms) {
    super(name);
    this.profile = profile;
    rareFrom = profile.rare.from();
    this.distribution = distribution;
    this.uniforms = uniforms;
    mean = distribution.mean();
    variance = distribution.variance();
    isControl = Double.isFinite(mean) && Double.isFinite(variance) && variance > 0;
    // A quantile never falls, so this holds whatever a user's class says of its variance.
    isConstant =
        variance == 0
            && distribution.quantile(0x1p-53) == mean
            && distribution.quantile(1 - 0x1p-53) == mean;
  }

  @Override
  public double next() {
    return draw(draws);
  }

  @Override
  public int nextInt() {
    double value = next();
    if ((int) value != value) {
      throw new IllegalStateException(
          "The input '" + name + "' drew " + value + ", which is no int");
    }
    return (int) value;
  }

  @Override
  public double drawFor(long entity, long visit) {
    if (taken == null) {
      taken = new TakenDraws(draws);
    }
    // Multiples of the golden ratio stay as far apart as any can, so visits do not run into others.
    return draw(entity + visit * SplitMix.GAMMA);
  }

  private double draw(long index) {
    long offset = index - blockStart;
    double value = offset >= 0 && offset < block.length ? block[(int) offset] : compute(index);
    draws++;
    sum += value - mean;
    if (taken != null && !taken.take(index)) {
      repeats++;
      repeatedSum += value - mean;
      return value;
    }
    if (value >= rareFrom && value <= profile.rare.to()) {
      rareDraws++;
    }
    if (weighed != null) {
      weighed.add(value);
    }
    return value;
  }

  private double compute(long index) {
    // A model with no events can be interrupted only here.
    if ((++misses & (MISSES_BETWEEN_CHECKS - 1)) == 0) {
      Clock.checkInterrupt();
    }
    boolean takesMostDraws = index >= blockStart && index <= draws + draws / 2;
    if (draws < DRAWS_BEFORE_BLOCKS || !takesMostDraws) {
      return isConstant ? mean : distribution.quantile(uniforms.at(index));
    }
    // The last block is partly wasted, so blocks stay small beside what has been taken.
    int size = draws < 8 * LARGEST_BLOCK ? SMALLEST_BLOCK : LARGEST_BLOCK;
    if (block.length != size) {
      block = new double[size];
    }
    blockStart = index;
    if (isConstant) {
      Arrays.fill(block, mean);
    } else {
      uniforms.fill(index, block);
      invert(distribution, block);
    }
    return block[0];
  }

  private static void invert(Distribution distribution, double[] values) {
    if (distribution instanceof BlockQuantiles quick) {
      quick.invert(values);
      return;
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = distribution.quantile(values[i]);
    }
  }

  @Override
  public Input withoutControl() {
    isControl = false;
    return this;
  }

  @Override
  boolean hasSquare() {
    return true;
  }

  /** Has expectation zero by Wald's second identity, even for a random number of draws. */
  @Override
  double centredSquare() {
    return sum * sum - (double) (draws - drawsAtCut) * variance;
  }

  @Override
  void built() {
    drawsInBuild = draws;
  }

  @Override
  void noteExtras(RecordedRows row) {
    long fresh = draws - drawsAtCut - repeats;
    // A control shows by itself whether it was drawn, and what only sets a run up needs no more.
    if (fresh == 0 && !isControl && !isConstant && (draws == 0 || draws > drawsInBuild)) {
      row.note(profile.idle, 1);
    }
    if (profile.rare.chance() > 0) {
      row.note(profile.rareSeen, (double) rareDraws);
      row.note(profile.rareDue, (double) fresh * profile.rare.chance());
    }
    if (repeats > 0 || profile.isMended()) {
      noteFaults(row, (double) fresh);
    }
  }

  /** The control itself stays as it is, so that a replication always replays to the same values. */
  private void noteFaults(RecordedRows row, double fresh) {
    if (!isControl) {
      return;
    }
    double centred = sum - repeatedSum - fresh * (profile.mean - mean);
    row.note("shift:" + name, centred - sum);
    if (row.isSquared(this)) {
      row.note(
          "shift:" + name + RecordedRows.SQUARE_SUFFIX,
          centred * centred - fresh * profile.variance - centredSquare());
    }
    if (repeats > 0) {
      row.note("repeats:" + name, (double) repeats);
    }
    if (profile.hasWrongMean()) {
      row.note("true-mean:" + name, profile.mean);
    }
    if (profile.hasWrongVariance()) {
      row.note("true-variance:" + name, profile.variance);
    }
  }

  @Override
  void restart() {
    super.restart();

    rareDraws = 0;
    repeats = 0;
    repeatedSum = 0;
    drawsAtCut = draws;
  }
}
