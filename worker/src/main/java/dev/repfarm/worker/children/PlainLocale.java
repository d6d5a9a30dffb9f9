package dev.repfarm.worker.children;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives a child the locale in which numbers have a decimal point, and text is UTF-8. */
final class PlainLocale {
  private PlainLocale() {}

  /** Java and .NET take their numbers' form from other variables than C does, so all must go. */
  static void impose(Map<String, String> environment) {
    // The order of sorted text stays, since stored replications may rest on it.
    Optional<String> order =
        Stream.of("LC_ALL", "LC_COLLATE", "LANG")
            .map(environment::get)
            .filter(value -> value != null && !value.isEmpty())
            .findFirst();
    environment.keySet().removeIf(name -> name.startsWith("LC_") || name.equals("LANGUAGE"));
    environment.put("LANG", "C.UTF-8");
    order.ifPresent(value -> environment.put("LC_COLLATE", value));
  }
}
