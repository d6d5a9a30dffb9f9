package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class CommandsPageTest {
  /** The page sends readers to these commands' own pages. */
  private static final Set<String> DESCRIBED_ELSEWHERE =
      Set.of("analyze", "init", "check", "models", "worker");

  @Test
  void thePageNamesEveryCommandAndOption() throws IOException {
    String page = Files.readString(Repfarm.ROOT.resolve("docs/commands.md"));
    Map<String, CommandLine> commands = Main.commandLine("").getSubcommands();

    assertThat(commands.keySet())
        .allSatisfy(name -> assertThat(page).containsPattern("`" + name + "[` ]"));
    assertThat(
            commands.keySet().stream()
                .filter(name -> !DESCRIBED_ELSEWHERE.contains(name))
                .flatMap(name -> commands.get(name).getCommandSpec().options().stream())
                .map(OptionSpec::longestName)
                .filter(option -> !page.contains(option)))
        .isEmpty();
  }
}
