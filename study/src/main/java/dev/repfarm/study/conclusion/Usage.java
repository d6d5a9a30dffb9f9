package dev.repfarm.study.conclusion;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The cost and the digest of the observations that a result rests on. The digest is a released
 * format.
 */
final class Usage {
  private static final int BUFFER_BYTES = 1 << 16;

  private final long[] replications;
  private final double[] simulatedTimes;
  private final double shareInTheSample;
  private final MessageDigest sha256 = ModelFile.newDigest();
  private final ByteBuffer buffer =
      ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private @Nullable Layout hashedLayout;

  /** Counts the replications without reading them, which leaves the digest and times unknown. */
  Usage(int designs, List<Prefix> used) {
    replications = new long[designs];
    simulatedTimes = new double[designs];
    used.stream()
        .filter(prefix -> !prefix.series().isOfSearch())
        .forEach(prefix -> replications[prefix.design()] += prefix.replications());
    shareInTheSample =
        (double) Prefix.total(List.copyOf(Prefix.mainSample(used).values()))
            / (double)
                Prefix.total(
                    used.stream()
                        .filter(
                            prefix -> !prefix.series().isOfSearch() && !prefix.series().companion())
                        .toList());
  }

  /**
   * Reads the replications, adding up their simulated time, and returns their digest. Each block is
   * also handed on, with its extras.
   */
  String read(List<Prefix> used, Evidence evidence, BiConsumer<Prefix, Observations> reader) {
    for (Prefix prefix : used) {
      put(prefix.design());
      put(prefix.replications());
      evidence.read(
          prefix.series(),
          prefix.design(),
          0,
          prefix.replications(),
          block -> {
            add(prefix.design(), block.withoutExtras());
            reader.accept(prefix, block);
          });
    }
    flush();
    return HexFormat.of().formatHex(sha256.digest());
  }

  /**
   * What is left of the replications once pilots are taken away. A search's rounds are no pilots.
   */
  double shareInTheSample() {
    return shareInTheSample;
  }

  /** Without those of a search's rounds. */
  long replications(int design) {
    return replications[design];
  }

  double simulatedTime(int design) {
    return simulatedTimes[design];
  }

  private void add(int design, Observations block) {
    Layout layout = block.layout();
    if (!layout.equals(hashedLayout)) {
      hashedLayout = layout;
      putNames(layout.outputs());
      putNames(layout.controls());
    }
    int width = layout.width();
    for (int r = 0; r < block.replications(); r++) {
      simulatedTimes[design] += block.simulatedTime(r);
      put(block.endRow(r) - block.firstRow(r));
      for (int row = block.firstRow(r); row < block.endRow(r); row++) {
        for (int column = 0; column < width; column++) {
          put(Double.doubleToLongBits(block.cell(row, column)));
        }
      }
    }
  }

  private void putNames(List<String> names) {
    put(names.size());
    for (String name : names) {
      put(name.length());
      name.chars().forEach(this::put);
    }
  }

  private void put(long value) {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putLong(value);
  }

  private void flush() {
    sha256.update(buffer.flip());
    buffer.clear();
  }
}
