package dev.repfarm.web.http;

import io.vertx.core.buffer.Buffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** A body that is made and compressed once, and sent many times. */
public record Encoded(String type, String tag, Buffer plain, Buffer zipped) {
  /** The tag must change whenever the content does. */
  public static Encoded of(String type, String tag, byte[] content) {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream(content.length / 4 + 64);
    try (OutputStream out = new QuickGzip(zipped)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Encoded(
        type, "W/\"" + tag + "\"", Buffer.buffer(content), Buffer.buffer(zipped.toByteArray()));
  }

  public long bytes() {
    return (long) plain.length() + zipped.length();
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 14);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
