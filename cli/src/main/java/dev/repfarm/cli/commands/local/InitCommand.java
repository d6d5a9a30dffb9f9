package dev.repfarm.cli.commands.local;

import dev.repfarm.cli.exit.CommandFailed;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.worker.programs.PythonHelper;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a working model and study to edit.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class InitCommand implements Callable<Integer> {
  private static final String STUDY = "study.yaml";

  @Spec CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      description = "Where to write them. Default: here.")
  Path folder = Path.of("");

  @Option(
      names = "--form",
      paramLabel = "FORM",
      description =
          "java (the default), function, r, python, command or network; or helper, for repfarm.py alone.")
  Form form = Form.JAVA;

  enum Form implements Keyword {
    JAVA,
    FUNCTION,
    R,
    PYTHON,
    COMMAND,
    NETWORK,
    HELPER
  }

  @Override
  public Integer call() {
    List<String> names =
        switch (form) {
          case JAVA -> List.of("Shop.java", STUDY);
          case PYTHON -> List.of("shop.py", PythonHelper.FILE_NAME, STUDY);
          case FUNCTION -> List.of("shop.py", STUDY);
          case R -> List.of("shop.R", STUDY);
          case COMMAND -> List.of("shop.awk", STUDY);
          case NETWORK -> List.of(STUDY);
          case HELPER -> List.of(PythonHelper.FILE_NAME);
        };
    for (String name : names) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInput(
            folder.resolve(name)
                + " already exists, so nothing was written. Name another folder, as in 'repfarm init shop'.");
      }
    }
    if (Files.isRegularFile(folder)) {
      throw new BadInput(folder + " is a file. Name a folder.");
    }
    PrintWriter out = spec.commandLine().getOut();
    for (String name : names) {
      write(name);
      out.println("Wrote " + folder.resolve(name));
    }
    if (names.contains(STUDY)) {
      String study = folder.resolve(STUDY).toString();
      String word = study.matches("[\\w./-]+") ? study : "'" + study.replace("'", "'\\''") + "'";
      out.printf("%nNext:%n  repfarm check %s%n  repfarm run %s%n", word, word);
    }
    return Exit.DONE;
  }

  private void write(String name) {
    try {
      Files.createDirectories(folder.toAbsolutePath());
      Files.writeString(folder.resolve(name), text(name), StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw new CommandFailed(
          folder.resolve(name)
              + " could not be written. See that its folder can be made and written to.",
          e);
    }
  }

  private String text(String name) throws IOException {
    if (name.equals(PythonHelper.FILE_NAME)) {
      return PythonHelper.text();
    }
    try (InputStream in =
        Objects.requireNonNull(
            InitCommand.class.getResourceAsStream("/init/" + form.keyword() + "/" + name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
