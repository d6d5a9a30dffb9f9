package dev.repfarm.study.conclusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.ModelNote;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModelNotesTest {
  private final Study study =
      Study.of(
          "s",
          new ModelSource.BuiltIn("m"),
          List.of(
              new Design("a", Map.of("load", 1, "spare", 1)),
              new Design("b", Map.of("load", 2, "spare", 1, "typo", 3))));

  private static Observations block(long replication, String output, ModelNote... notes) {
    Layout layout =
        new Layout(List.of(output), List.of(), Stream.of(notes).map(ModelNote::column).toList());
    Recording recording = new Recording(replication);
    recording.add(layout, new double[layout.width()], 1, 0, 0);
    return recording.blocks().get(0);
  }

  private static ModelNote unread(String parameter) {
    return new ModelNote(ModelNote.Kind.UNREAD_PARAMETER, parameter, "");
  }

  @Test
  void aParameterIsUnreadOnlyIfNoDesignThatHasItEverReadsIt() {
    ModelNotes notes = new ModelNotes(study);
    notes.add(0, block(0, "wait", unread("spare")));
    notes.add(1, block(0, "wait", unread("spare"), unread("typo")));
    notes.add(1, block(1, "wait", unread("typo")));

    assertThat(notes.warnings())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.code()).isEqualTo("unread-parameter");
              assertThat(warning.message()).contains("'typo'").doesNotContain("spare", "load");
            });
  }

  @Test
  void unreadLinesAndMixedUnitsMakeOneWarningAndTextMakesNone() {
    ModelNotes notes = new ModelNotes(study);
    for (String unit : List.of("ms", "s")) {
      notes.add(
          0,
          block(
              0,
              "wait",
              new ModelNote(ModelNote.Kind.UNREAD_RESULT, "share", "share: 5% of " + unit),
              new ModelNote(ModelNote.Kind.TEXT_RESULT, "mode", "mode=fast"),
              new ModelNote(ModelNote.Kind.UNIT, "wait", unit)));
    }
    notes.requireReadable();

    assertThat(notes.warnings())
        .singleElement()
        .satisfies(
            warning ->
                assertThat(warning.message())
                    .contains("'share: 5% of ms'", "in ms and in s")
                    .doesNotContain("mode=", "of s'"));
  }

  @Test
  void anOutputThatOnlySomeReplicationsMakeUnreadableIsRefused() {
    ModelNote comma = new ModelNote(ModelNote.Kind.UNREAD_RESULT, "cost", "cost=1,850");
    ModelNotes notes = new ModelNotes(study);
    ModelNotes ofOthers = new ModelNotes(study.with(StudyKeys.OUTPUTS, List.of("served")));
    for (ModelNotes each : List.of(notes, ofOthers)) {
      each.add(1, block(0, "cost"));
      each.add(1, block(1, "served", comma));
    }

    assertThatThrownBy(notes::requireReadable)
        .hasMessageContaining("'cost=1,850', in replication 1 of design 'b'");
    ofOthers.requireReadable();
    assertThat(ofOthers.warnings()).isEmpty();
  }
}
