package dev.repfarm.study.csv;

import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** A file of observations, under the name that the user knows it by. Its encoding is found once. */
record TextFile(String name, Path path, Charset charset) {
  private static final long MOST_BYTES = 4L << 30;

  static TextFile of(String name, Path path) throws IOException {
    BadInput.Place whole = new BadInput.Place(name, 0, "");
    if (Files.size(path) > MOST_BYTES) {
      throw new BadInput(
          whole,
          "A file may hold at most %s GB. Leave out some columns or designs."
              .formatted(MOST_BYTES >> 30));
    }
    try (InputStream in = Files.newInputStream(path)) {
      if (HexFormat.of().formatHex(in.readNBytes(4)).matches("504b0304|d0cf11e0|1f8b.*")) {
        throw new BadInput(
            whole,
            "This is a workbook or an archive, not text. Unpack it, or save the sheet as CSV.");
      }
    }
    return new TextFile(name, path, Encodings.detect(name, () -> Files.newInputStream(path)));
  }

  Reader open() throws IOException {
    return Encodings.open(Files.newInputStream(path), charset);
  }

  BadInput fault(long line, String column, String problem) {
    return new BadInput(
        new BadInput.Place(name, line, column.isEmpty() ? "" : "column " + quoted(column)),
        problem);
  }

  static String quoted(String text) {
    return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
  }
}
