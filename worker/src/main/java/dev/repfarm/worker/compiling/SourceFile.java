package dev.repfarm.worker.compiling;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import javax.tools.SimpleJavaFileObject;

/** A source file in memory, whose public class may have any name. */
final class SourceFile extends SimpleJavaFileObject {
  private final String path;
  private final String text;

  SourceFile(String path, byte[] content) {
    super(
        URI.create(
            "model:///" + URLEncoder.encode(path, StandardCharsets.UTF_8).replace("+", "%20")),
        Kind.SOURCE);
    this.path = path;
    String decoded = new String(content, StandardCharsets.UTF_8);
    // Some editors begin a file with a byte order mark, which the compiler refuses.
    text = decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
  }

  /** The line with this number, counted from 1. */
  String line(long number) {
    return text.lines().skip(number - 1).findFirst().orElse("");
  }

  @Override
  public String getName() {
    return path;
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }

  @Override
  public boolean isNameCompatible(String simpleName, Kind kind) {
    return !simpleName.endsWith("-info");
  }
}
