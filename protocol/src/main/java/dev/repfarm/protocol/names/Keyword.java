package dev.repfarm.protocol.names;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** An enum that users spell in lower case with hyphens, in study files and JSON alike. */
public interface Keyword {
  String name();

  @JsonValue
  default String keyword() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
