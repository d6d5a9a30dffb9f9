package dev.repfarm.study.definition;

import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.keys.DeclaredNames;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ModelKeys;
import dev.repfarm.study.keys.ValueType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A simpler model, run on the same uniforms, whose output serves as an external control.
 *
 * @param mean that output's known mean; null where only its null effects are used
 */
public record Companion(
    ModelSource model, Map<String, Object> parameters, String output, @Nullable Double mean) {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<Field> MODEL =
      KEYS.optional("model", ValueType.unread(ModelKeys.SHAPE))
          .help("By default, the study's own.");
  private static final Key<Field> PARAMETERS =
      KEYS.optional("parameters", ValueType.unread(ModelKeys.PARAMETERS)).help("Its parameters.");
  private static final Key<String> OUTPUT =
      KEYS.required("output", ValueType.OUTPUT)
          .help("Name the companion's output that serves as the control.");
  private static final Key<Double> MEAN =
      KEYS.optional("mean", ValueType.NUMBER).help("That output's known mean.");

  static final ValueType<Companion> TYPE = KEYS.section(Companion.class, Companion::read);

  /** What its output is called among the controls. */
  public static final String CONTROL = "companion";

  private static Companion read(KeyTable.Given given) {
    DeclaredNames.OtherModel other =
        given.model().other(given.field().get(MODEL), given.field().get(PARAMETERS));
    String output = new KeyTable.Given(given.field(), other.names()).get(OUTPUT);
    return new Companion(other.source(), other.parameters(), output, given.find(MEAN));
  }
}
