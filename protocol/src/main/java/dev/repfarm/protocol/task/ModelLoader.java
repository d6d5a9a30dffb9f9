package dev.repfarm.protocol.task;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What reading a study asks of a machine that can load models. */
public interface ModelLoader {
  /** A Java model that is ready to travel, with the contents of the files that compiling made. */
  record Compiled(ModelSource.Jars source, Map<String, byte[]> contents) {}

  /** A model that is loaded only to be asked about itself. */
  interface Loaded extends AutoCloseable {
    /**
     * What the model declares under these parameters. Those that it does not know are left out, for
     * the caller to report.
     *
     * @throws InvalidModel if a value is of the wrong type or out of range, or the model cannot be
     *     built
     */
    Description describe(Map<String, Object> parameters);

    @Override
    void close();
  }

  List<String> builtIn();

  /**
   * Compiles the sources among the files, if the entry is one, and finds the model's class.
   *
   * @param className null if the entry holds just one model
   * @throws InvalidModel with the compiler's errors, by line
   */
  Compiled compile(
      String entryPath, @Nullable String className, List<ModelFile> files, Blobs blobs);

  Loaded open(ModelSource source, Blobs blobs);
}
