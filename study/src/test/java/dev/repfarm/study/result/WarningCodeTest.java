package dev.repfarm.study.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class WarningCodeTest {
  @Test
  void theManualExplainsEveryCodeOnceAndNoOther() throws IOException {
    List<String> listed =
        Files.readAllLines(Path.of("../docs/warnings.md")).stream()
            .filter(line -> line.startsWith("| `"))
            .flatMap(
                line -> Pattern.compile("`([a-z-]+)`").matcher(line.split("\\|", -1)[1]).results())
            .map(code -> code.group(1))
            .toList();

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(WarningCode.values()).map(WarningCode::keyword).toList());
  }
}
