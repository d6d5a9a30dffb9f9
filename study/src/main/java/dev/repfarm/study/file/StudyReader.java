package dev.repfarm.study.file;

import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.planning.Procedures;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads and checks a study's text, once. Every fault is a {@link BadInput} that names its line. */
public final class StudyReader {
  private StudyReader() {}

  public static Submission read(String file, String text, ModelFolder folder, ModelLoader loader) {
    Field root = StudyKeys.KEYS.check(Field.root(file, text));
    String fileName = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    ModelReader models = new ModelReader(folder, loader);
    Study study = study(root, fileName.replaceFirst("(?<=.)\\.\\w+$", ""), models);
    requireProcedure(study, root);
    return new Submission(study, fileName, text, models.givenFiles(), models.contents());
  }

  private static Study study(Field root, String usualName, ModelReader models) {
    Field named = root.get(StudyKeys.MODEL).required(StudyKeys.MODEL.help());
    ModelSource source = models.read(named);
    DerivedReader formulas = new DerivedReader(root.get(StudyKeys.DERIVED));
    SearchReader search = root.get(StudyKeys.SEARCH).given() ? new SearchReader(root) : null;
    Set<String> inFormulas = new HashSet<>(formulas.names());
    if (search != null) {
      inFormulas.addAll(search.names());
    }
    BoundModel model =
        new BoundModel(
            named,
            source,
            models,
            search != null ? search.drafts() : DesignDrafts.read(root, models::content),
            inFormulas);
    model.derive(formulas);
    if (root.get(StudyKeys.COMPANION).given()) {
      model.takeAnyControl();
    }
    Study study = Study.of(usualName, source, model.designs());
    if (model.endless()) {
      study =
          study.with(
              StudyKeys.STEADY_STATE,
              StudyKeys.STEADY_STATE.type().reader().read(root.get(StudyKeys.STEADY_STATE), model));
    }
    for (Key<?> key : StudyKeys.kept()) {
      study = withGiven(study, key, root.get(key), model);
    }
    study = search == null ? study : search.complete(study);
    // It would be no use to leave out an output that another key names.
    return study.outputs().isEmpty() ? study : study.with(StudyKeys.OUTPUTS, study.namedOutputs());
  }

  private static <T> Study withGiven(Study study, Key<T> key, Field field, BoundModel model) {
    return field.given() ? study.with(key, key.read(field, model)) : study;
  }

  /** A procedure knows which keys it cannot honour together, but not the lines they stand on. */
  private static void requireProcedure(Study study, Field root) {
    try {
      Procedures.of(study);
    } catch (BadInput fault) {
      BadInput.Place place = fault.place();
      throw (place == null ? root : root.at(List.of(place.key().split("\\.", -1))))
          .fault(fault.problem());
    }
  }
}
