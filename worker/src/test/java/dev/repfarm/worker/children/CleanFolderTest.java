package dev.repfarm.worker.children;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.worker.running.RunnerRig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CleanFolderTest {
  @TempDir Path outside;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mkdir -p a/b; echo x > a/b/new; echo x > data/new",
        "printf X | dd of=data/in.txt conv=notrunc",
        "cp -p data/in.txt was; printf X | dd of=data/in.txt conv=notrunc; touch -r was data/in.txt",
        "chmod 0 data/in.txt",
        "rm -r data; echo x > data",
        "rm data/in.txt; mkdir data/in.txt",
        "rm -r data; ln -s \"$0\" data; ln -s \"$0\" link",
        "rm data/in.txt; ln -s \"$0/theirs\" data/in.txt"
      })
  void whateverAProgramDoesIsUndoneAndAnUntouchedFileIsNotCopied(String script) throws Exception {
    Path theirs = Files.writeString(outside.resolve("theirs"), "theirs");
    try (RunnerRig rig = new RunnerRig()) {
      List<ModelFile> files =
          List.of(rig.file("data/in.txt", "stock=5"), rig.file("large", "as if 100 MB"));
      try (Workspace workspace = Workspace.holding(files, rig.blobs)) {
        Path root = workspace.path();
        CleanFolder clean = new CleanFolder(workspace, files, rig.blobs, Set.of());
        Map<String, Object> large = Files.readAttributes(root.resolve("large"), "unix:ino,ctime");
        // A program takes longer to start than one tick of the file system's clock.
        Process program =
            new ProcessBuilder("sh", "-ec", "sleep 0.02; " + script, outside.toString())
                .directory(root.toFile())
                .start();
        assertThat(program.waitFor()).isZero();

        assertThat(clean.restore()).isTrue();

        try (Stream<Path> all = Files.walk(root)) {
          assertThat(all.map(path -> root.relativize(path).toString()))
              .containsExactlyInAnyOrder("", "data", "data/in.txt", "large");
        }
        assertThat(root.resolve("data/in.txt")).hasContent("stock=5");
        assertThat(Files.getPosixFilePermissions(root.resolve("data/in.txt"))).isNotEmpty();
        assertThat(Files.readAttributes(root.resolve("large"), "unix:ino,ctime")).isEqualTo(large);
        assertThat(theirs).hasContent("theirs");
      }
    }
  }
}
