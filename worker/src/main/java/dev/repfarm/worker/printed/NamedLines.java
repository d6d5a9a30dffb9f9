package dev.repfarm.worker.printed;

import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.repfarm.protocol.observation.ModelNote;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads lines of names and values. The last value of a name counts. What has one meaning is read,
 * what may be a result is noted, and a log is passed over.
 */
public final class NamedLines {
  /** Which lines are read. */
  public enum Forms {
    /** Only {@code name=number}, with no notes, as in studies that release 0.1 stored. */
    PLAIN,
    /** Any {@code name=value} whose name is one word. */
    EQUALS,
    /** Also names of several words, and {@code name: value}. */
    ALL
  }

  private static final int MOST_KEPT = 1 << 16;
  private static final int LONGEST_LINE = 1 << 16;
  private static final int LONGEST_NAME = 80;

  /** A line that comes more often than this tells of events. */
  private static final int MOST_REPEATS = 3;

  private static final Pattern PLAIN =
      Pattern.compile("\\s*+([\\p{L}_][\\p{L}\\d_.-]*+)\\s*+=\\s*+(\\S++)\\s*");
  private static final String WORD = "[\\p{L}_][\\p{L}\\p{M}\\d_.\\[\\]()/%-]*+";
  private static final Pattern ONE_WORD = Pattern.compile(WORD);
  private static final Pattern NEXT_PAIR =
      Pattern.compile(
          "(?:[,;|]\\s++|\\t)(?=\\p{L}[^=:,;()]{0,80}+[=:])|[\\s,;|]{1,80}+(?="
              + WORD
              + "\\s*+(?:=|:\\s))");
  private static final Pattern SEPARATOR = Pattern.compile("=|:(?=\\s|[+-]?\\.?\\d|$)");
  private static final Pattern ORNAMENT = Pattern.compile("^[\\s*>•#-]++|(?<![\\s.])[\\s.]++$");
  private static final Pattern R_PRINT = Pattern.compile("\\[1] \"(.*)\"");

  private final Forms forms;
  private final Collection<String> needed;

  /** By the names that they hold, the last of each kind of line, in the order of their coming. */
  private final Map<String, Line> lines = new LinkedHashMap<>();

  private record Pair(String name, String value, boolean readable) {}

  private record Line(String text, List<Pair> pairs, boolean plain, int times, boolean hadNumber) {}

  /** The needed names are read even where they look like a log's. */
  public NamedLines(Forms forms, Collection<String> needed) {
    this.forms = forms;
    this.needed = needed;
  }

  public void add(String line) {
    if (line.length() > LONGEST_LINE || (line.indexOf('=') < 0 && line.indexOf(':') < 0)) {
      return;
    }
    Matcher plain = PLAIN.matcher(line);
    if (plain.matches() && (forms == Forms.PLAIN || PrintedValue.plain(plain.group(2)) != null)) {
      keep(line, List.of(new Pair(plain.group(1), plain.group(2), true)), true);
    } else if (forms != Forms.PLAIN) {
      Matcher quoted = R_PRINT.matcher(line.strip());
      String text = quoted.matches() ? quoted.group(1).strip() : line.strip();
      List<Pair> pairs = pairs(text);
      boolean wanted = pairs.stream().anyMatch(pair -> needed.contains(pair.name()));
      boolean log =
          LogWords.isLogged(text) || (forms == Forms.EQUALS && LogWords.isNarration(text));
      if (!pairs.isEmpty() && (wanted || !log)) {
        keep(text, pairs, false);
      }
    }
  }

  private List<Pair> pairs(String line) {
    List<Pair> pairs = new ArrayList<>();
    boolean labelled = false;
    for (int start = 0; start < line.length(); ) {
      Matcher separator = SEPARATOR.matcher(line);
      if (!separator.find(start)) {
        break;
      }
      String name = ORNAMENT.matcher(line.substring(start, separator.start())).replaceAll("");
      Matcher next = NEXT_PAIR.matcher(line);
      boolean more = next.find(separator.end());
      String value = line.substring(separator.end(), more ? next.start() : line.length());
      start = more ? next.end() : line.length();
      boolean colon = separator.group().equals(":");
      if (colon && value.isBlank()) {
        labelled = true;
      } else if (!name.isEmpty()
          && name.length() <= LONGEST_NAME
          && name.chars().noneMatch(c -> c == '"' || Character.isISOControl(c))) {
        labelled |= colon || !ONE_WORD.matcher(name).matches();
        pairs.add(new Pair(name, value, forms == Forms.ALL || !labelled));
      }
    }
    return pairs;
  }

  private void keep(String text, List<Pair> pairs, boolean plain) {
    StringBuilder names = new StringBuilder();
    for (Pair pair : pairs) {
      // Lines such as "customer 12 waited: 3" are all of one kind.
      names.append(pair.readable() ? pair.name() + "=" : pair.name().replaceAll("\\d+", "#") + ":");
    }
    Line last = lines.remove(names.toString());
    int times = last == null ? 1 : last.times() + (last.text().equals(text) ? 0 : 1);
    boolean hadNumber = last != null && (last.hadNumber() || givesNumber(last));
    if (lines.size() < MOST_KEPT) {
      lines.put(names.toString(), new Line(text, pairs, plain, times, hadNumber));
    }
  }

  private static boolean givesNumber(Line line) {
    return line.plain() && PrintedValue.plain(line.pairs().get(0).value()) != null;
  }

  public void readInto(Readings readings) {
    List<Line> doubtful = new ArrayList<>();
    for (Line line : lines.values()) {
      if (line.plain()) {
        readPlain(line, readings);
      } else if (line.pairs().get(0).readable()
          && (line.pairs().size() == 1 || line.times() == 1)) {
        read(line, readings);
      } else {
        doubtful.add(line);
      }
    }
    boolean nothingElse = readings.isEmpty();
    for (Line line : doubtful) {
      Pair first = line.pairs().get(0);
      boolean trace =
          first.readable() ? LogWords.isCounter(first.name()) : line.times() > MOST_REPEATS;
      if (trace && first.readable() && nothingElse) {
        read(line, readings);
      } else if (!trace) {
        line.pairs().forEach(pair -> suspect(pair, line, readings));
      }
    }
  }

  private static void readPlain(Line line, Readings readings) {
    Pair pair = line.pairs().get(0);
    PrintedValue value = PrintedValue.plain(pair.value());
    if (value == null && line.hadNumber()) {
      readings.putNode(pair.name(), TextNode.valueOf(pair.value()));
    } else if (value != null && value.isRead()) {
      readings.put(pair.name(), value, line.text());
    } else if (value != null) {
      readings.putNode(pair.name(), DoubleNode.valueOf(value.number()));
    }
  }

  private void read(Line line, Readings readings) {
    for (Pair pair : line.pairs()) {
      String name = pair.name();
      boolean known = line.hadNumber() || readings.has(name) || needed.contains(name);
      boolean log =
          LogWords.isOfTheProcess(name)
              || (line.times() > 1 && line.pairs().size() == 1 && LogWords.isCounter(name));
      if (!pair.readable()) {
        suspect(pair, line, readings);
      } else if (known || !log) {
        PrintedValue value = PrintedValue.read(pair.value());
        if (line.hadNumber()) {
          readings.putNode(name, NullNode.instance);
        }
        if (known || value.isRead() || !LogWords.isCounter(name)) {
          readings.put(name, value, line.text());
        }
      }
    }
  }

  private void suspect(Pair pair, Line line, Readings readings) {
    String name = pair.name();
    PrintedValue value = PrintedValue.read(pair.value());
    boolean log =
        LogWords.isOfTheProcess(name) || LogWords.isOfTheSetup(name) || LogWords.isCounter(name);
    if (value.kind() == PrintedValue.Kind.TEXT || (log && !needed.contains(name))) {
      return;
    }
    if (!readings.has(name)) {
      readings.note(ModelNote.Kind.UNREAD_RESULT, name, line.text());
    } else if (readings.outputs().get(name).asDouble() != value.number()) {
      readings.note(ModelNote.Kind.UNREAD_RESULT, "another " + name, line.text());
    }
  }
}
