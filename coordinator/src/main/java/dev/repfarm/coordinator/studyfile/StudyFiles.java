package dev.repfarm.coordinator.studyfile;

import dev.repfarm.coordinator.planning.Procedures;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Companion;
import dev.repfarm.coordinator.study.Joint;
import dev.repfarm.coordinator.study.Precision;
import dev.repfarm.coordinator.study.Select;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.coordinator.study.Submission;
import dev.repfarm.coordinator.study.Threshold;
import dev.repfarm.coordinator.text.Encodings;
import dev.repfarm.worker.task.ModelSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and checks a study file, once. Every fault is a {@link BadInput} that names its line. */
public final class StudyFiles {
  private StudyFiles() {}

  /** A study on this machine, with the model files beside it. */
  public static Submission read(Path file) {
    BadInput.Place whole = new BadInput.Place(file.toString(), 0, "");
    if (Files.isDirectory(file)) {
      throw new BadInput(whole, "This is a folder. Name the study file in it.");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(YamlTree.MOST_CHARACTERS + 1);
    } catch (NoSuchFileException e) {
      throw new BadInput(whole, "There is no such file.");
    } catch (IOException e) {
      throw new BadInput(
          whole,
          "It cannot be read: "
              + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage())
              + ".");
    }
    if (bytes.length > YamlTree.MOST_CHARACTERS) {
      throw YamlTree.tooLarge(file.toString());
    }
    return read(
        file.toString(),
        Encodings.decode(file.toString(), bytes),
        new ModelFolder.OnDisk(
            Objects.requireNonNull(file.toAbsolutePath().normalize().getParent())));
  }

  /** A study that was sent, with its model files by relative path. */
  public static Submission read(String fileName, String text, Map<String, GivenFile> files) {
    return read(
        fileName,
        text.startsWith("\uFEFF") ? text.substring(1) : text,
        new ModelFolder.Sent(files));
  }

  /** A study that needs no files. */
  public static Study parse(String text) {
    return read("study.yaml", text, Map.of()).study();
  }

  private static Submission read(String file, String text, ModelFolder folder) {
    Field root = Field.root(file, text).only(Keys.STUDY);
    String fileName = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    ModelReader models = new ModelReader(folder);
    Study study = study(root, fileName.replaceFirst("(?<=.)\\.\\w+$", ""), models);
    requireProcedure(study, root);
    return new Submission(study, fileName, text, models.givenFiles(), models.contents());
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

  private static Study study(Field root, String usualName, ModelReader models) {
    ModelSource source = models.read(root.get("model"));
    BoundModel model =
        new BoundModel(root.get("model"), source, models.contents()::get, Drafts.read(root));
    Field steady = root.get("steady_state");
    SteadyState steadyState =
        steady.given() || model.endless() ? MethodKeys.steadyState(steady) : null;
    refuseTwoWaysToStop(root, steadyState);
    Precision precision =
        root.get("precision").orNull(field -> QuestionKeys.precision(field, model));
    Select select = root.get("select").orNull(field -> QuestionKeys.select(field, model));
    Joint joint = QuestionKeys.joint(root.get("joint"), model);
    List<Threshold> probabilities =
        root.get("probabilities").items().stream()
            .map(field -> QuestionKeys.threshold(field, model))
            .toList();
    return new Study(
        root.get("name").orElse(usualName, Field::text),
        source,
        model.designs(),
        root.get("seed").orElse(1L, field -> field.whole(Long.MIN_VALUE, Long.MAX_VALUE)),
        reported(model.outputs(root.get("outputs")), select, precision, joint, probabilities),
        root.get("confidence").orElse(0.95, QuestionKeys::assurance),
        root.get("replications").orNull(MethodKeys::replications),
        precision,
        MethodKeys.sampling(root.get("sampling"), source),
        root.get("common_random_numbers").orElse(true, Field::flag),
        MethodKeys.controls(root.get("controls"), model, root.get("companion").given()),
        root.get("companion").orNull(field -> companion(field, source, models)),
        steadyState,
        select,
        QuestionKeys.compare(root.get("compare"), model),
        joint,
        root.get("quantiles").items().stream().map(Field::fraction).distinct().toList(),
        probabilities,
        MethodKeys.limits(root.get("limits")),
        root.get("on_failure")
            .orElse("fail", field -> field.word(List.of("fail", "skip")))
            .equals("skip"));
  }

  private static void refuseTwoWaysToStop(Field root, @Nullable SteadyState steadyState) {
    // With batch means or cycles, the count is of runs, and the goal decides their length.
    boolean countsRuns =
        steadyState != null && steadyState.method() != SteadyState.Method.REPLICATIONS;
    List<String> ways =
        Stream.of("select", "precision", "replications")
            .filter(key -> root.get(key).given() && !(countsRuns && key.equals("replications")))
            .toList();
    if (ways.size() > 1) {
      throw root.get(ways.get(1))
          .fault(
              "'"
                  + ways.get(0)
                  + "' decides the number of replications itself. Remove '"
                  + ways.get(1)
                  + "'; to cap the work, set limits.replications.");
    }
  }

  /**
   * The listed outputs, and those that the study's questions name, which it would be no use to
   * leave out.
   */
  private static List<String> reported(
      List<String> listed,
      @Nullable Select select,
      @Nullable Precision precision,
      Joint joint,
      List<Threshold> probabilities) {
    if (listed.isEmpty()) {
      return listed;
    }
    Set<String> outputs = new LinkedHashSet<>(listed);
    if (select != null) {
      outputs.add(select.output());
    }
    if (precision != null) {
      outputs.addAll(precision.outputs());
    }
    joint.combinations().values().forEach(weights -> outputs.addAll(weights.keySet()));
    probabilities.forEach(threshold -> outputs.add(threshold.output()));
    return List.copyOf(outputs);
  }

  private static Companion companion(Field companion, ModelSource own, ModelReader models) {
    Field named = companion.only(Keys.COMPANION).get("model");
    ModelSource source = named.orElse(own, models::read);
    BoundModel model =
        new BoundModel(
            named,
            source,
            models.contents()::get,
            List.of(Draft.of("companion", companion.get("parameters"))));
    return new Companion(
        source,
        model.designs().get(0).parameters(),
        model.output(
            companion
                .get("output")
                .required("Name the companion's output that serves as the control.")),
        companion.get("mean").orNull(Field::number));
  }
}
