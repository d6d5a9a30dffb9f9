package dev.repfarm.worker.children;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.worker.running.RunnerRig;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkspaceTest {
  private final RunnerRig rig = new RunnerRig();

  @ParameterizedTest
  @ValueSource(
      strings = {"../out", "a/../../out", "/out", "a//b", "..\\out", "C:out", "", ".", "a\nb"})
  void aNameThatIsNotAPlainPathInsideTheFolderIsRefused(String name) {
    assertThatThrownBy(() -> Workspace.holding(List.of(rig.file(name, "x")), rig.blobs))
        .isInstanceOf(InvalidModel.class)
        .hasMessageContaining("inside the model's folder");
  }

  @Test
  void aFileIsFetchedOnceAndEachFolderHasItsOwnCopy() throws IOException {
    List<ModelFile> files = List.of(rig.file("data/rates.csv", "fetched once"));
    Path first;
    try (Workspace one = Workspace.holding(files, rig.blobs)) {
      first = one.path();
      Files.writeString(first.resolve("data/rates.csv"), "changed by the model");
    }
    try (Workspace two = Workspace.holding(files, rig.blobs)) {
      assertThat(two.path().resolve("data/rates.csv")).hasContent("fetched once");
    }
    assertThat(rig.fetches).hasValue(1);
    assertThat(first).doesNotExist();
  }

  @Test
  void contentThatDoesNotMatchItsHashIsNotUsed() {
    List<ModelFile> files = List.of(rig.file("a", "what was submitted"));
    assertThatThrownBy(() -> Workspace.holding(files, hash -> new byte[3]))
        .isInstanceOf(CannotRunHere.class);
  }

  @Test
  void removingAFolderLeavesWhatItsLinksLeadTo(@TempDir Path outside) throws IOException {
    Path kept = Files.writeString(outside.resolve("kept"), "x");
    try (Workspace folder = Workspace.create()) {
      Files.createSymbolicLink(folder.path().resolve("link"), outside);
    }
    assertThat(kept).exists();
  }
}
