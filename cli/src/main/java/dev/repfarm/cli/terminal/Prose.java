package dev.repfarm.cli.terminal;

import java.io.PrintWriter;

/** Sentences broken into lines that fit a terminal. */
public final class Prose {
  private static final int WIDTH = 100;

  private Prose() {}

  /** Prints the text after a prefix, with later lines hanging under its start. */
  public static void print(PrintWriter out, String prefix, String text) {
    StringBuilder line = new StringBuilder(prefix);
    for (String word : TextTable.printable(text).split(" ", -1)) {
      if (line.length() > prefix.length() && line.length() + word.length() > WIDTH) {
        out.println(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(prefix.length()));
      }
      line.append(word).append(' ');
    }
    out.println(line.toString().stripTrailing());
  }
}
