package dev.repfarm.coordinator.secrets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecretFileTest {
  @TempDir Path folder;

  @Test
  void aSecretIsMadeOnceAndKept() {
    SecretFile file = new SecretFile(folder.resolve("new/api.token"));
    String first = file.readOrCreate(SecretFile::randomToken);
    assertThat(first).matches("[\\w-]{43}");
    assertThat(file.readOrCreate(SecretFile::randomToken)).isEqualTo(first);
    assertThat(folder.resolve("new").toFile().list()).containsExactly("api.token");
  }

  @Test
  void aSecretThatOthersCouldReadIsClosedToThem() throws IOException {
    Path path = Files.writeString(folder.resolve("api.token"), "given\r\n");
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-r--r--"));
    assertThat(new SecretFile(path).readOrCreate(SecretFile::randomToken)).isEqualTo("given");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
        .isEqualTo("rw-------");
  }

  @Test
  void aBlankFileIsNoSecret() throws IOException {
    Path path = Files.writeString(folder.resolve("api.token"), " \n");
    assertThat(new SecretFile(path).readOrCreate(() -> "made")).isEqualTo("made");
  }

  @Test
  void aDamagedKeyIsRefusedAndLeftAsItIs() throws IOException {
    Path path = Files.writeString(folder.resolve("gate.key"), "half a key");
    assertThatThrownBy(() -> SelfSigned.readOrCreate(new SecretFile(path), List.of("repfarm")))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("gate.key", "Restore it");
    assertThat(path).hasContent("half a key");
  }
}
