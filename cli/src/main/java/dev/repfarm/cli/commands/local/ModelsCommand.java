package dev.repfarm.cli.commands.local;

import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.terminal.ModelText;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.coordinator.trial.Trials;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.worker.builtin.BuiltInModels;
import dev.repfarm.worker.compiling.JavaModels;
import dev.repfarm.worker.loading.Simulators;
import dev.repfarm.worker.simulator.Simulator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "models", description = "List models with their parameters and outputs.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class ModelsCommand implements Callable<Integer> {
  private static final Pattern FUNCTION = Pattern.compile("(.*\\.(?:py|R|r)):([^/\\\\]+)");

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "MODEL",
      description =
          "A built-in model, a Java source file or jar, a function as in shop.py:simulate, or a study file. Default: every built-in model.")
  List<String> names = new ArrayList<>();

  @Option(names = "--json", description = "Print the list as JSON.")
  boolean json;

  record Item(String name, Description description) {}

  @Override
  public Integer call() {
    List<Item> items =
        (names.isEmpty() ? BuiltInModels.names() : names)
            .stream().map(ModelsCommand::describe).toList();
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(Json.write(Map.of("items", items)));
      return Exit.DONE;
    }
    for (int i = 0; i < items.size(); i++) {
      out.print(i == 0 ? "" : System.lineSeparator());
      ModelText.print(items.get(i).name(), items.get(i).description(), out);
    }
    return Exit.DONE;
  }

  private static Item describe(String name) {
    if (BuiltInModels.names().contains(name) || !name.matches(".*[./\\\\].*")) {
      return describe(new ModelSource.BuiltIn(name), Map.of());
    }
    Matcher function = FUNCTION.matcher(name);
    if (function.matches()) {
      return describe(StudyFiles.ofFunction(Path.of(function.group(1)), function.group(2)));
    }
    if (name.matches(".*\\.(py|R|r)")) {
      throw new BadInput("Name the function too, as in " + name + ":simulate.");
    }
    Path file = Path.of(name);
    if (name.endsWith(".java") || name.endsWith(".jar")) {
      return describeJava(file);
    }
    return describe(StudyFiles.read(file));
  }

  private static Item describe(Submission submission) {
    return new Item(submission.study().model().label(), Trials.describe(submission));
  }

  private static Item describeJava(Path file) {
    byte[] content;
    try {
      content = Files.readAllBytes(file);
    } catch (IOException e) {
      throw new BadInput(
          file
              + ": "
              + (Files.exists(file) ? "This file cannot be read." : "There is no such file."));
    }
    ModelFile entry = new ModelFile(file.getFileName().toString(), ModelFile.hash(content), false);
    Map<String, byte[]> contents = new HashMap<>(Map.of(entry.sha256(), content));
    ModelLoader.Compiled prepared =
        JavaModels.prepare(entry.path(), null, List.of(entry), contents::get);
    contents.putAll(prepared.contents());
    return describe(prepared.source(), contents);
  }

  private static Item describe(ModelSource source, Map<String, byte[]> contents) {
    try (Simulator simulator = Simulators.open(source, contents::get)) {
      return new Item(source.label(), simulator.describe(Map.of()));
    }
  }
}
