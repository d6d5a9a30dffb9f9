package dev.repfarm.study.definition;

import dev.repfarm.protocol.task.ModelFile;
import java.util.List;
import java.util.Map;

/**
 * A checked study with all that it needs, as it is stored.
 *
 * @param text the study file as the user wrote it
 * @param files the files as the user gave them, so that the study can be cloned
 * @param contents by hash, the content of those files and of all that the study's models name
 */
public record Submission(
    Study study,
    String fileName,
    String text,
    List<ModelFile> files,
    Map<String, byte[]> contents) {
  public Submission withSeed(long seed) {
    return new Submission(study.withSeed(seed), fileName, text, files, contents);
  }
}
