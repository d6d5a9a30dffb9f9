package dev.repfarm.web.drafts;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.coordinator.trial.DeclarationLog;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.file.GivenFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A study file with the files that it names, as it is sent to a coordinator. A stored study's
 * source, or an example, can be sent back as it came.
 *
 * @param seed in place of the file's
 * @param folder where the study lies on its sender's machine, if its interpreter may lie there too
 * @param declared what its model declared there, for a coordinator that runs no models
 */
@JsonIgnoreProperties({"study", "id", "name", "about"})
public record Draft(
    @Nullable String text,
    @Nullable String fileName,
    @Nullable List<@Nullable File> files,
    @Nullable Long seed,
    @Nullable SubmitOptions options,
    @Nullable String folder,
    @Nullable Map<String, Description> declared) {

  /** A file, given by its content or by the hash of one that the coordinator has. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  @SuppressWarnings("ArrayRecordComponent") // Carried, never compared.
  public record File(
      @Nullable String path,
      byte @Nullable [] content,
      @Nullable String sha256,
      boolean executable) {}

  /** Checks a study on this machine, and gives what to send for it. */
  public static Draft of(Path study, @Nullable Long seed, SubmitOptions options) {
    DeclarationLog log = new DeclarationLog();
    Submission submission = StudyFiles.read(study, log);
    List<@Nullable File> files = new ArrayList<>();
    for (ModelFile file : submission.files()) {
      files.add(
          new File(file.path(), submission.contents().get(file.sha256()), null, file.executable()));
    }
    String folder =
        submission.study().model() instanceof ModelSource.WithEnvironment model
            ? model.home()
            : null;
    return new Draft(
        submission.text(), submission.fileName(), files, seed, options, folder, log.declared());
  }

  /** Checks the study, which compiles and starts its model. */
  Submission read(Blobs known, ModelLoader loader) {
    if (text == null) {
      throw fault("text", "Give the study file's text.");
    }
    Map<String, GivenFile> given = new HashMap<>();
    for (File file : Objects.requireNonNullElse(files, List.<File>of())) {
      String path = file == null ? null : file.path();
      if (file == null || path == null || !staysInFolder(path)) {
        throw fault(
            "files",
            "Each needs a path inside the study's folder, with forward slashes and no '..', not '%s'."
                .formatted(path));
      }
      if (given.put(path, new GivenFile(content(file, known), file.executable())) != null) {
        throw fault("files", "'" + path + "' is given twice.");
      }
    }
    Submission read =
        StudyFiles.read(
            fileName == null || fileName.isBlank() ? "study.yaml" : fileName,
            text,
            given,
            folder,
            loader);
    return seed == null ? read : read.withSeed(seed);
  }

  private static boolean staysInFolder(String path) {
    return path.chars().noneMatch(c -> c == '\\' || Character.isISOControl(c))
        && Arrays.stream(path.split("/", -1)).noneMatch(Set.of("", ".", "..")::contains);
  }

  private static byte[] content(File file, Blobs known) {
    String hash = file.sha256();
    byte[] content = file.content() != null || hash == null ? file.content() : known.get(hash);
    if (content == null) {
      throw fault(
          "files", "The coordinator does not have '" + file.path() + "'. Send its content.");
    }
    return content;
  }

  private static BadInput fault(String key, String problem) {
    return new BadInput(new BadInput.Place("request", 0, key), problem);
  }
}
