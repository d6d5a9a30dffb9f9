package dev.repfarm.coordinator.text;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Opens text as editors and spreadsheets save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with or
 * without a mark.
 */
public final class Encodings {
  private static final char MARK = '\uFEFF';

  /** Bytes that can be read more than once. */
  @FunctionalInterface
  public interface Bytes {
    InputStream open() throws IOException;
  }

  private Encodings() {}

  /** A reader that starts after the byte-order mark, if there is one. */
  public static BufferedReader open(InputStream bytes, Charset charset) throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(bytes, charset), 1 << 16);
    reader.mark(1);
    if (reader.read() != MARK) {
      reader.reset();
    }
    return reader;
  }

  public static String decode(byte[] bytes) {
    try (Reader reader =
        open(new ByteArrayInputStream(bytes), detect(() -> new ByteArrayInputStream(bytes)))) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The encoding that the bytes are marked with, or else the one that they fit. */
  public static Charset detect(Bytes bytes) throws IOException {
    String start;
    try (InputStream in = bytes.open()) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    // Without a mark, wide text gives itself away by the zeros in its first, ASCII, characters.
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    } else if (start.matches("fffe.*|(?!00)..00(?!00)..00")) {
      return StandardCharsets.UTF_16LE;
    } else if (start.matches("feff.*|00(?!00)..00(?!00)..")) {
      return StandardCharsets.UTF_16BE;
    }
    return start.startsWith("efbbbf") || isUtf8(bytes)
        ? StandardCharsets.UTF_8
        : Charset.forName("windows-1252");
  }

  private static boolean isUtf8(Bytes bytes) throws IOException {
    try (Reader strict = new InputStreamReader(bytes.open(), StandardCharsets.UTF_8.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
