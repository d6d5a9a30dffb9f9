package dev.repfarm.protocol.observation;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The bytes of a list of blocks, as they are sent and stored. This is a released format.
 *
 * <p>Little-endian: a version byte and the number of blocks; then for each block its output and
 * control names, first replication, number of replications, and columns: rows in each replication,
 * simulated time, events, and those of the layout. A column whose values are all alike holds one.
 * Version 2 has the names of the extras after those of the controls, and is used only if there are
 * any.
 */
public final class PackedObservations {
  private static final byte PLAIN = 1;
  private static final byte WITH_EXTRAS = 2;
  private static final byte CONSTANT = 0;
  private static final byte VARYING = 1;

  private PackedObservations() {}

  public static byte[] pack(List<Observations> blocks) {
    long bound = 5 + blocks.stream().mapToLong(PackedObservations::mostBytes).sum();
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(bound)).order(ByteOrder.LITTLE_ENDIAN);
    boolean extras = blocks.stream().anyMatch(block -> !block.layout.extras().isEmpty());
    out.put(extras ? WITH_EXTRAS : PLAIN).putInt(blocks.size());
    for (Observations block : blocks) {
      putNames(out, block.layout.outputs());
      putNames(out, block.layout.controls());
      if (extras) {
        putNames(out, block.layout.extras());
      }
      out.putLong(block.first).putInt(block.replications());
      double[] column = new double[block.replications()];
      Arrays.setAll(column, r -> block.endRow(r) - block.firstRow(r));
      putColumn(out, column);
      putColumn(out, block.simulatedTimes);
      Arrays.setAll(column, r -> (double) block.events[r]);
      putColumn(out, column);
      for (double[] values : block.columns) {
        putColumn(out, values);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  public static List<Observations> unpack(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    byte version = in.get();
    if (version != PLAIN && version != WITH_EXTRAS) {
      throw new IllegalArgumentException("Observations are packed in unknown format " + version);
    }
    List<Observations> blocks = new ArrayList<>();
    for (int remaining = in.getInt(); remaining > 0; remaining--) {
      blocks.add(readBlock(in, version == WITH_EXTRAS));
    }
    return blocks;
  }

  private static Observations readBlock(ByteBuffer in, boolean extras) {
    Layout layout = new Layout(readNames(in), readNames(in), extras ? readNames(in) : List.of());
    long first = in.getLong();
    int replications = in.getInt();
    double[] rowCounts = readColumn(in, replications);
    double[] simulatedTimes = readColumn(in, replications);
    double[] eventCounts = readColumn(in, replications);
    int[] rowEnds = new int[replications];
    long[] events = new long[replications];
    int rows = 0;
    for (int r = 0; r < replications; r++) {
      rows += (int) rowCounts[r];
      rowEnds[r] = rows;
      events[r] = (long) eventCounts[r];
    }
    double[][] columns = new double[layout.width()][];
    for (int c = 0; c < columns.length; c++) {
      columns[c] = readColumn(in, rows);
    }
    return new Observations(layout, first, rowEnds, simulatedTimes, events, columns);
  }

  private static long mostBytes(Observations block) {
    long names =
        Stream.of(block.layout.outputs(), block.layout.controls(), block.layout.extras())
            .flatMap(List::stream)
            .mapToLong(name -> 4 + 3L * name.length())
            .sum();
    return 24
        + names
        + 3 * (1 + 8L * block.replications())
        + block.columns.length * (1 + 8L * block.rows());
  }

  private static void putNames(ByteBuffer out, List<String> names) {
    out.putInt(names.size());
    for (String name : names) {
      byte[] text = name.getBytes(StandardCharsets.UTF_8);
      out.putInt(text.length).put(text);
    }
  }

  private static List<String> readNames(ByteBuffer in) {
    List<String> names = new ArrayList<>();
    for (int remaining = in.getInt(); remaining > 0; remaining--) {
      byte[] text = new byte[in.getInt()];
      in.get(text);
      names.add(new String(text, StandardCharsets.UTF_8));
    }
    return List.copyOf(names);
  }

  private static void putColumn(ByteBuffer out, double[] values) {
    if (isConstant(values)) {
      out.put(CONSTANT).putDouble(values[0]);
    } else {
      out.put(VARYING).asDoubleBuffer().put(values);
      out.position(out.position() + Double.BYTES * values.length);
    }
  }

  private static boolean isConstant(double[] values) {
    for (double value : values) {
      if (Double.doubleToRawLongBits(value) != Double.doubleToRawLongBits(values[0])) {
        return false;
      }
    }
    return values.length > 0;
  }

  private static double[] readColumn(ByteBuffer in, int length) {
    double[] values = new double[length];
    if (in.get() == CONSTANT) {
      Arrays.fill(values, in.getDouble());
    } else {
      in.asDoubleBuffer().get(values);
      in.position(in.position() + Double.BYTES * length);
    }
    return values;
  }
}
