package dev.repfarm.worker.programs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.ModelNote;
import dev.repfarm.protocol.task.CommandOptions;
import dev.repfarm.worker.children.Child;
import dev.repfarm.worker.printed.NamedLines;
import dev.repfarm.worker.printed.Readings;
import dev.repfarm.worker.printed.ResultDocument;
import dev.repfarm.worker.printed.ResultPatterns;
import dev.repfarm.worker.printed.UnreadableResult;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds one replication's result in what a command prints, or in the file that it writes. */
final class Printout implements Child.Listener {
  private static final int LONGEST_OBJECT = 16 << 20;
  private static final int MOST_QUOTED = 3;

  /** Later notes have their digits hidden, so that they are alike and cost nothing to store. */
  private static final int REPLICATIONS_QUOTED_EXACTLY = 32;

  /** Null for a study that release 0.1 stored, which must go on giving what it gave. */
  private final @Nullable CommandOptions options;

  private final ResultPatterns patterns;
  private final List<String> needed;
  private final NamedLines named;

  /** All that was printed, where that is needed. */
  private final @Nullable StringBuilder printed;

  private @Nullable ProgramReply reply;

  /** An object that is being printed over many lines. */
  private @Nullable StringBuilder indented;

  Printout(@Nullable CommandOptions options, ResultPatterns patterns, List<String> needed) {
    this.options = options;
    this.patterns = patterns;
    this.needed = needed;
    named =
        new NamedLines(options == null ? NamedLines.Forms.PLAIN : NamedLines.Forms.EQUALS, needed);
    printed =
        !patterns.isEmpty() || CommandOptions.STANDARD_OUTPUT.equals(results())
            ? new StringBuilder()
            : null;
  }

  private @Nullable String results() {
    return options == null ? null : options.results();
  }

  @Override
  public boolean readsText() {
    return options != null;
  }

  /** Leaves every line to the log too, since it shows what a failing command printed. */
  @Override
  public synchronized boolean hear(String raw) {
    String line = options == null ? raw : ResultDocument.visible(raw);
    if (printed != null) {
      printed.append(line).append('\n');
    }
    if (results() == null) {
      lookForReply(line);
      named.add(line);
    }
    return false;
  }

  private void lookForReply(String line) {
    if (line.equals("{")) {
      indented = new StringBuilder();
    }
    if (indented != null && indented.length() < LONGEST_OBJECT) {
      indented.append(line);
      if (line.equals("}")) {
        keep(ProgramReply.parse(indented.toString()));
        indented = null;
      }
    }
    keep(ProgramReply.parse(line));
  }

  private void keep(@Nullable ProgramReply parsed) {
    reply = parsed != null ? parsed : reply;
  }

  /**
   * The result of a command that has ended well.
   *
   * @param file the text of its results file, if it has one
   * @throws UnreadableResult if there is none, or one that the study needs cannot be read
   */
  synchronized ProgramReply reply(@Nullable String file, long replication) {
    String output = printed == null ? "" : printed.toString();
    String text = file != null ? ResultDocument.visible(file) : output;
    Readings readings = new Readings();
    if (results() == null) {
      named.readInto(readings);
    } else if (!patterns.anyMatches(text)) {
      text.lines().forEach(this::lookForReply);
      if (reply == null && (patterns.isEmpty() || file != null)) {
        ResultDocument.readInto(text, needed, readings);
      }
    }
    if (reply != null && patterns.isEmpty()) {
      return reply;
    }
    if (reply != null) {
      return withPatterns(reply, List.of(text, output));
    }
    patterns.readInto(List.of(text, output), readings);
    requireResult(readings);
    List<ModelNote> notes =
        options == null
            ? List.of()
            : readings.notes().stream().map(note -> worthKeeping(note, replication)).toList();
    return new ProgramReply(
        Json.mapper().createObjectNode().set("outputs", readings.outputs()), notes);
  }

  private ProgramReply withPatterns(ProgramReply given, List<String> texts) {
    Readings matched = new Readings();
    patterns.readInto(texts, matched);
    if (given.json().path("outputs") instanceof ObjectNode outputs) {
      outputs.setAll(matched.outputs());
    }
    return given.noting(matched.notes());
  }

  private ModelNote worthKeeping(ModelNote note, long replication) {
    // Whoever wrote patterns has seen the other lines, which now matter only if they name an
    // output.
    boolean seen =
        !patterns.isEmpty() && results() == null && note.kind() == ModelNote.Kind.UNREAD_RESULT;
    boolean exact = replication < REPLICATIONS_QUOTED_EXACTLY || note.kind() == ModelNote.Kind.UNIT;
    return new ModelNote(
        seen ? ModelNote.Kind.TEXT_RESULT : note.kind(),
        note.name(),
        exact ? note.detail() : note.detail().replaceAll("\\d+", "#"));
  }

  private void requireResult(Readings readings) {
    ModelNote unreadable = readings.unreadable(needed);
    if (unreadable != null) {
      throw new UnreadableResult(
          "The output '%s' must be a finite number, and cannot be read from the line '%s'. %s"
              .formatted(unreadable.name(), unreadable.detail(), cure()));
    }
    if (!readings.isEmpty()) {
      return;
    }
    String passedOver =
        readings.notes().stream()
            .filter(note -> note.kind() != ModelNote.Kind.TEXT_RESULT)
            .limit(MOST_QUOTED)
            .map(
                note ->
                    (note.kind() == ModelNote.Kind.UNMATCHED_PATTERN
                            ? " Nothing matches '%s'."
                            : " '%s' was not read.")
                        .formatted(note.detail()))
            .collect(Collectors.joining());
    String results = results();
    boolean inFile = results != null && !results.equals(CommandOptions.STANDARD_OUTPUT);
    throw new UnreadableResult(
        "The model's process exited with code 0. It %s.%s %s"
            .formatted(
                inFile ? "wrote no result in '" + results + "'" : "printed no result",
                passedOver,
                cure()));
  }

  private String cure() {
    return results() == null
        ? "Print lines such as wait=1234.5; or give the model 'results: \"-\"' for lines of name: value, JSON or a table, 'results: FILE', or 'patterns'."
        : "Write JSON, lines such as wait: 1234.5, or a table with a header; or give the model 'patterns'.";
  }

  /** Only its exit code says whether a command succeeded. */
  @Override
  public boolean satisfied() {
    return false;
  }

  @Override
  public long progress() {
    return 0;
  }
}
