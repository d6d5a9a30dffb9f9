package dev.repfarm.protocol.task;

import dev.repfarm.protocol.names.Keyword;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A language whose functions are models, and whose packages a model can require. */
public enum Language implements Keyword {
  PYTHON("python3", "(python|pypy)[\\d.]*"),
  R("Rscript", "Rscript");

  private final String usualInterpreter;
  private final String interpreters;

  Language(String usualInterpreter, String interpreters) {
    this.usualInterpreter = usualInterpreter;
    this.interpreters = interpreters;
  }

  public String usualInterpreter() {
    return usualInterpreter;
  }

  /** The language that this program interprets, or null. */
  public static @Nullable Language of(String program) {
    return Arrays.stream(values())
        .filter(language -> program.matches("(.*[/\\\\])?" + language.interpreters + "(\\.exe)?"))
        .findFirst()
        .orElse(null);
  }
}
