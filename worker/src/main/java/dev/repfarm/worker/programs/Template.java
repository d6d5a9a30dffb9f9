package dev.repfarm.worker.programs;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;

/** A file whose placeholders are filled in for each replication. All its other bytes are kept. */
record Template(ModelFile file, String text, Charset charset) {
  static Template of(ModelFile file, Blobs blobs) {
    byte[] content = blobs.get(file.sha256());
    if (content == null) {
      throw new CannotRunHere("The model's file '" + file.path() + "' could not be fetched.");
    }
    Charset charset = charsetOf(content);
    return new Template(file, new String(content, charset), charset);
  }

  /** The encoding of a file that a program reads or writes. In Latin-1, any bytes are text. */
  static Charset charsetOf(byte[] content) {
    String start = HexFormat.of().formatHex(content, 0, Math.min(2, content.length));
    if (start.equals("fffe") || start.equals("feff")) {
      return start.equals("fffe") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    boolean utf8 =
        Arrays.equals(
            new String(content, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8), content);
    return utf8 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1;
  }

  void write(String filled, Path target) throws IOException {
    if (!charset.newEncoder().canEncode(filled)) {
      throw InvalidModel.of(
          "A value has letters that the template '"
              + file.path()
              + "' cannot hold. Save the template as UTF-8.");
    }
    Files.writeString(target, filled, charset, StandardOpenOption.CREATE_NEW);
    if (file.executable()) {
      target.toFile().setExecutable(true);
    }
  }
}
