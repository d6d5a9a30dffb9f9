package dev.repfarm.study.text;

import dev.repfarm.study.faults.BadInput;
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
  private static final int MOST_ACCENTS_IN_A_ROW = 3;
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

  public static String decode(String file, byte[] bytes) {
    try (Reader reader =
        open(
            new ByteArrayInputStream(bytes), detect(file, () -> new ByteArrayInputStream(bytes)))) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The encoding that the bytes are marked with, or else the one that they fit. */
  public static Charset detect(String file, Bytes bytes) throws IOException {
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
        : western(file, bytes);
  }

  private static boolean isUtf8(Bytes bytes) throws IOException {
    try (Reader strict = new InputStreamReader(bytes.open(), StandardCharsets.UTF_8.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** Any bytes can be read as Windows-1252, so refuse those that Western text would not hold. */
  private static Charset western(String file, Bytes bytes) throws IOException {
    try (Reader text = new InputStreamReader(bytes.open(), StandardCharsets.ISO_8859_1)) {
      char[] buffer = new char[1 << 16];
      long line = 1;
      int before = 0;
      int run = 0;
      for (int read = text.read(buffer); read > 0; read = text.read(buffer)) {
        for (int i = 0; i < read; i++) {
          int c = buffer[i];
          line += c == '\n' ? 1 : 0;
          run = c < 0x80 ? 0 : c == before ? run : run + 1;
          boolean utf8Accent = before == 0xC3 && c >= 0x80 && c < 0xC0;
          if (utf8Accent || run > MOST_ACCENTS_IN_A_ROW) {
            throw new BadInput(
                new BadInput.Place(file, line, ""),
                "The file's encoding is unclear: it is not UTF-8 throughout, and this line is not Windows-1252. Save the file as UTF-8.");
          }
          before = c;
        }
      }
    }
    return Charset.forName("windows-1252");
  }
}
