package dev.repfarm.worker.children;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/** Cuts a stream of bytes into lines of UTF-8, in bounded memory. */
final class Lines {
  /** A line that opens a JSON object may be a reply, with many batches or cycles. */
  private static final int LONGEST_OBJECT = 16 << 20;

  private static final int LONGEST_TEXT = 4 << 10;

  private final boolean asText;
  private final Consumer<String> taker;
  private byte[] line = new byte[LONGEST_TEXT];
  private int size;

  /** As text, no line is cut short, and a carriage return ends one too. */
  Lines(boolean asText, Consumer<String> taker) {
    this.asText = asText;
    this.taker = taker;
  }

  /**
   * Passes on each line that these bytes complete. A line of text that is too long is cut short.
   */
  void add(byte[] bytes, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      if (bytes[i] == '\n') {
        emit();
      } else {
        if (asText && size > 0 && line[size - 1] == '\r' && bytes[i] != '\r') {
          emit();
        }
        if (size < line.length || grow()) {
          line[size++] = bytes[i];
        }
      }
    }
  }

  /** Passes on a last line that has no line break. */
  void finish() {
    if (size > 0) {
      emit();
    }
  }

  private boolean grow() throws IOException {
    if (!asText && line[0] != '{') {
      return false;
    }
    if (size >= LONGEST_OBJECT) {
      throw new IOException(
          "one line is longer than " + (LONGEST_OBJECT >> 20) + " MB. Make it print less.");
    }
    line = Arrays.copyOf(line, 2 * size);
    return true;
  }

  private void emit() {
    String text =
        new String(
            line, 0, size > 0 && line[size - 1] == '\r' ? size - 1 : size, StandardCharsets.UTF_8);
    size = 0;
    if (line.length > LONGEST_TEXT) {
      line = new byte[LONGEST_TEXT];
    }
    taker.accept(text);
  }
}
