package dev.repfarm.coordinator.store.postgres;

import dev.repfarm.study.faults.BadInput;
import java.io.File;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Where a database is, written as for {@code psql}. Nothing that it prints holds the password. */
public final class PostgresAddress {
  private static final String HOST = "(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::\\d{1,5})?";
  private static final Pattern FORM =
      Pattern.compile(
          "postgres(?:ql)?://(?:(?<user>[^:/?]*)(?::(?<password>.*))?@)?(?<hosts>"
              + HOST
              + "(?:,"
              + HOST
              + ")*)"
              + "/(?<database>[^/?@]+)(?:\\?(?<options>.*))?");
  private static final List<String> OPTIONS =
      List.of("user", "password", "sslmode", "sslrootcert", "sslcert", "sslkey");

  private final String hosts;
  private final String database;
  private final Map<String, String> options;

  private PostgresAddress(String hosts, String database, Map<String, String> options) {
    this.hosts = hosts;
    this.database = database;
    this.options = options;
  }

  /** No error repeats the text, which may hold a password. */
  public static PostgresAddress parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw malformed();
    }
    Map<String, String> options = new TreeMap<>();
    for (String name : List.of("user", "password")) {
      if (parts.group(name) != null && !parts.group(name).isEmpty()) {
        options.put(name, decode(parts.group(name)));
      }
    }
    String query = parts.group("options");
    for (String option : query == null || query.isEmpty() ? new String[0] : query.split("&", -1)) {
      String[] pair = option.split("=", 2);
      if (pair.length < 2 || !OPTIONS.contains(pair[0])) {
        throw new BadInput(
            "store: after the ? the address may set only " + String.join(", ", OPTIONS) + ".");
      }
      options.put(pair[0], decode(pair[1]));
    }
    options.putIfAbsent("user", variable("PGUSER").orElse(System.getProperty("user.name", "")));
    return new PostgresAddress(parts.group("hosts"), decode(parts.group("database")), options);
  }

  public boolean hasPassword() {
    return options.containsKey("password");
  }

  /** The whole address but for the password. */
  public String withoutPassword() {
    return this
        + options.entrySet().stream()
            .filter(option -> option.getKey().startsWith("ssl"))
            .map(option -> "&" + option.getKey() + "=" + encode(option.getValue()))
            .collect(Collectors.joining())
            .replaceFirst("&", "?");
  }

  @Override
  public String toString() {
    return "postgresql://"
        + encode(options.getOrDefault("user", ""))
        + "@"
        + hosts
        + "/"
        + encode(database);
  }

  String jdbcUrl() {
    return "jdbc:postgresql://" + hosts + "/" + encode(database);
  }

  /** The driver's settings for who connects, and how. It reads {@code .pgpass} by itself. */
  Properties credentials() {
    Properties settings = new Properties();
    for (String name : OPTIONS) {
      variable("PG" + name.toUpperCase(Locale.ROOT)).ifPresent(value -> settings.put(name, value));
    }
    settings.putAll(options);
    // The driver goes by the account's home folder, where psql and services go by HOME.
    if (variable("PGPASSFILE").isEmpty()) {
      variable("HOME")
          .map(home -> new File(home, ".pgpass"))
          .filter(File::isFile)
          .ifPresent(file -> System.setProperty("org.postgresql.pgpassfile", file.getPath()));
    }
    return settings;
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BadInput("store: write a % in the address as %25.");
    }
  }

  private static BadInput malformed() {
    return new BadInput(
        "store: write the address as postgresql://USER@HOST:PORT/DATABASE. To keep studies in a folder, use --data.");
  }
}
