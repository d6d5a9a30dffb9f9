package dev.repfarm.study.wording;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.Shape;
import dev.repfarm.study.keys.ValueType;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an output or a parameter is shown. What is not said is null.
 *
 * @param unit {@code %} shows 0.8 as 80%
 * @param target what a single replication should reach, or stay within
 */
public record Label(
    @Nullable String label,
    @Nullable String unit,
    @Nullable Better better,
    @Nullable Double target) {
  public static final Label NONE = new Label(null, null, null, null);
  private static final int LONGEST = 200;

  private static final KeyTable KEYS = new KeyTable();
  private static final Key<String> LABEL =
      KEYS.optional("label", ValueType.TEXT).help("What to call it. It may stand alone.");
  private static final Key<String> UNIT =
      KEYS.optional("unit", ValueType.TEXT)
          .help("Shown with its figures. `\"%\"` shows 0.8 as 80%.");
  private static final Key<Better> BETTER =
      KEYS.optional("better", ValueType.keyword(Better.class)).help("Which way is better.");
  private static final Key<Double> TARGET =
      KEYS.optional("target", ValueType.NUMBER)
          .help("The result then says how often a replication misses it.");

  static final ValueType<Label> TYPE =
      KEYS.section(
              Label.class,
              given -> {
                Label label =
                    new Label(
                        given.find(LABEL),
                        given.find(UNIT),
                        given.find(BETTER),
                        given.find(TARGET));
                if (label.isTooLong()) {
                  throw given
                      .field()
                      .fault("A label or a unit may have at most " + LONGEST + " characters.");
                }
                return label;
              })
          .orJust(Shape.Plain.TEXT, field -> LABEL);

  /** Which way an output is better. */
  public enum Better implements Keyword {
    HIGHER,
    LOWER
  }

  @JsonIgnore
  public boolean isTooLong() {
    return Stream.of(label, unit).anyMatch(text -> text != null && text.length() > LONGEST);
  }

  /** This, with what it does not say taken from another. */
  public Label over(Label other) {
    return new Label(
        label != null ? label : other.label,
        unit != null ? unit : other.unit,
        better != null ? better : other.better,
        target != null ? target : other.target);
  }
}
