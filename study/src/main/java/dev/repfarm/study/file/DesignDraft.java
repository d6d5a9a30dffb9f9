package dev.repfarm.study.file;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.keys.Field;
import java.util.LinkedHashMap;
import java.util.Map;

/** A design as the file gives it, before its model has been asked. */
public record DesignDraft(String name, Map<String, Setting> settings) {
  /** A parameter's value, and where it was given. */
  record Setting(Object value, Field field) {}

  /** A draft with the settings under a map of parameters. */
  static DesignDraft of(String name, Field parameters) {
    Map<String, Setting> settings = new LinkedHashMap<>();
    parameters
        .entries()
        .forEach((key, field) -> settings.put(key, new Setting(field.value(), field)));
    return new DesignDraft(name, settings);
  }

  /** This draft under another name, with some settings added or replaced. */
  DesignDraft with(String otherName, Map<String, Setting> more) {
    Map<String, Setting> all = new LinkedHashMap<>(settings);
    all.putAll(more);
    return new DesignDraft(otherName, all);
  }

  /** About how long its name and values are as JSON. */
  long characters() {
    return (long) name.length() + Json.write(values()).length();
  }

  Map<String, Object> values() {
    Map<String, Object> values = new LinkedHashMap<>();
    settings.forEach((key, setting) -> values.put(key, setting.value()));
    return values;
  }
}
