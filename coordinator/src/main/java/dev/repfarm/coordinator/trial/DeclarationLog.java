package dev.repfarm.coordinator.trial;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelSource;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/**
 * Notes what a model declares while its study is read on the sender's machine, so that a
 * coordinator which runs no models can take the study before any worker has joined.
 */
public final class DeclarationLog extends LocalSite {
  private static final int MOST_CHARACTERS = 8 << 20;

  private final Map<String, Description> declared = new HashMap<>();
  private long characters;

  static boolean runsCodeToDescribe(ModelSource source) {
    return source.bare() instanceof ModelSource.Jars;
  }

  /** It leaves out the files' hashes, since two JDKs compile one source to different bytes. */
  static String key(ModelSource source, Map<String, Object> parameters) {
    return ModelFile.hash(
        (source.label() + Json.write(parameters)).getBytes(StandardCharsets.UTF_8));
  }

  public Map<String, Description> declared() {
    return declared;
  }

  @Override
  public Loaded open(ModelSource source, Blobs blobs) {
    Loaded model = super.open(source, blobs);
    return new Loaded() {
      @Override
      public Description describe(Map<String, Object> parameters) {
        Description description = model.describe(parameters);
        if (runsCodeToDescribe(source) && characters < MOST_CHARACTERS) {
          characters += Json.write(description).length();
          declared.put(key(source, parameters), description);
        }
        return description;
      }

      @Override
      public void close() {
        model.close();
      }
    };
  }
}
