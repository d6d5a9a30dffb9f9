package dev.repfarm.study.analysis;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Rows of numbers in a temporary file, so that the heap does not grow with the columns. */
final class NumberFile implements AutoCloseable {
  private static final int SEGMENT_BITS = 27;

  private final int width;
  private final FileChannel channel;
  private final ByteBuffer pending =
      ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.nativeOrder());
  private DoubleBuffer[] segments = {};

  NumberFile(int width) throws IOException {
    this.width = width;
    channel =
        FileChannel.open(
            Files.createTempFile("repfarm", ".cells"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  void append(double... row) throws IOException {
    for (double cell : row) {
      if (!pending.hasRemaining()) {
        flush();
      }
      pending.putDouble(cell);
    }
  }

  /** Ends the writing, so that rows can be read. */
  void seal() throws IOException {
    flush();
    long segmentBytes = (long) Double.BYTES << SEGMENT_BITS;
    segments = new DoubleBuffer[(int) ((channel.size() + segmentBytes - 1) / segmentBytes)];
    for (int s = 0; s < segments.length; s++) {
      long start = s * segmentBytes;
      segments[s] =
          channel
              .map(
                  FileChannel.MapMode.READ_ONLY,
                  start,
                  Math.min(segmentBytes, channel.size() - start))
              .order(ByteOrder.nativeOrder())
              .asDoubleBuffer();
    }
  }

  double get(int row, int column) {
    long index = (long) row * width + column;
    return segments[(int) (index >> SEGMENT_BITS)].get((int) (index & ((1 << SEGMENT_BITS) - 1)));
  }

  private void flush() throws IOException {
    pending.flip();
    while (pending.hasRemaining()) {
      channel.write(pending);
    }
    pending.clear();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
