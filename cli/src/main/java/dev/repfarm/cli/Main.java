package dev.repfarm.cli;

import dev.repfarm.cli.client.NoAnswer;
import dev.repfarm.cli.commands.farm.ServeCommand;
import dev.repfarm.cli.commands.farm.TokenCommand;
import dev.repfarm.cli.commands.farm.WorkerCommand;
import dev.repfarm.cli.commands.local.AnalyzeCommand;
import dev.repfarm.cli.commands.local.CheckCommand;
import dev.repfarm.cli.commands.local.InitCommand;
import dev.repfarm.cli.commands.local.ModelsCommand;
import dev.repfarm.cli.commands.local.ReplayCommand;
import dev.repfarm.cli.commands.local.RunCommand;
import dev.repfarm.cli.commands.studies.BackupCommand;
import dev.repfarm.cli.commands.studies.CancelCommand;
import dev.repfarm.cli.commands.studies.DeleteCommand;
import dev.repfarm.cli.commands.studies.ExportCommand;
import dev.repfarm.cli.commands.studies.ExtendCommand;
import dev.repfarm.cli.commands.studies.ImportCommand;
import dev.repfarm.cli.commands.studies.LabelCommand;
import dev.repfarm.cli.commands.studies.PauseCommand;
import dev.repfarm.cli.commands.studies.ResultCommand;
import dev.repfarm.cli.commands.studies.ResumeCommand;
import dev.repfarm.cli.commands.studies.SchedulesCommand;
import dev.repfarm.cli.commands.studies.StatusCommand;
import dev.repfarm.cli.commands.studies.SubmitCommand;
import dev.repfarm.cli.exit.CommandFailed;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.exit.StandardOutput;
import dev.repfarm.coordinator.service.LocalRun;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.WrongState;
import dev.repfarm.protocol.release.Release;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.text.Typed;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The one executable. Results go to standard output; all else goes to standard error. */
@Command(
    name = "repfarm",
    description = "Compares the designs of a stochastic simulation, on one machine or many.",
    versionProvider = Main.Version.class,
    footer = "%nExit codes: 0 done, 1 failed, 2 bad input, 3 stopped at a limit.")
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Main() {}

  /** Every command, in the order of the help. */
  private static Map<String, Class<?>> commands() {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    // Running here
    commands.put("run", RunCommand.class);
    commands.put("analyze", AnalyzeCommand.class);
    commands.put("replay", ReplayCommand.class);

    // Writing models
    commands.put("init", InitCommand.class);
    commands.put("check", CheckCommand.class);
    commands.put("models", ModelsCommand.class);

    // The farm
    commands.put("serve", ServeCommand.class);
    commands.put("worker", WorkerCommand.class);

    // Managing studies
    commands.put("submit", SubmitCommand.class);
    commands.put("status", StatusCommand.class);
    commands.put("result", ResultCommand.class);
    commands.put("label", LabelCommand.class);
    commands.put("pause", PauseCommand.class);
    commands.put("resume", ResumeCommand.class);
    commands.put("cancel", CancelCommand.class);
    commands.put("extend", ExtendCommand.class);
    commands.put("export", ExportCommand.class);
    commands.put("schedules", SchedulesCommand.class);
    commands.put("delete", DeleteCommand.class);
    commands.put("backup", BackupCommand.class);
    commands.put("import", ImportCommand.class);
    commands.put("token", TokenCommand.class);

    commands.put("completion", CompletionCommand.class);
    return commands;
  }

  public static void main(String[] arguments) {
    if (arguments.length > 1
        && arguments[0].equals("run")
        && !Arrays.asList(arguments).contains("--repeat")) {
      // While this thread reads the arguments and the study.
      LocalRun.warmUp();
    }
    System.setOut(new PrintStream(StandardOutput.STREAM, true, StandardCharsets.UTF_8));
    System.setErr(
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
    CommandLine line = commandLine(arguments.length == 0 ? "" : arguments[0]);
    int code;
    try {
      code = line.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    } catch (OutOfMemoryError e) {
      System.err.println("repfarm: Java ran out of memory. Give it more, as in JAVA_OPTS=-Xmx4g.");
      code = Exit.FAILED;
    }
    line.getOut().flush();
    if (StandardOutput.STREAM.lostData() && code == Exit.DONE) {
      System.err.println("repfarm: Standard output could not be written in full.");
      code = Exit.FAILED;
    }
    System.exit(code);
  }

  /**
   * Sets up only the chosen command, if it is one, since reflecting on them all slows every start.
   */
  public static CommandLine commandLine(String chosen) {
    CommandLine line = new CommandLine(new Main());
    Map<String, Class<?>> commands = commands();
    if (commands.containsKey(chosen)) {
      commands.keySet().retainAll(Set.of(chosen));
    }
    commands.forEach(line::addSubcommand);
    line.getSubcommands().values().forEach(each -> acceptData(each.getCommandSpec()));
    line.getSubcommands()
        .values()
        .forEach(each -> each.getCommandSpec().usageMessage().sortOptions(false));
    return line.setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpAutoWidth(false)
        .setUsageHelpWidth(100)
        .registerConverter(Long.class, Main::whole)
        .registerConverter(long.class, Main::whole)
        .registerConverter(Double.class, Main::number)
        .registerConverter(double.class, Main::number)
        .setParameterExceptionHandler((fault, arguments) -> misused(fault))
        .setExecutionExceptionHandler((fault, failed, parsed) -> report(fault, failed.getErr()));
  }

  /** So that a script can give the same folder to every command. */
  private static void acceptData(CommandSpec command) {
    if (command.findOption("--data") == null) {
      command.addOption(
          OptionSpec.builder("--data")
              .type(String.class)
              .paramLabel("DIR")
              .description("Accepted, though this command keeps nothing there.")
              .build());
    }
  }

  private static BigDecimal decimal(String text) {
    BigDecimal number = Typed.number(text);
    if (number == null || Double.isInfinite(number.doubleValue())) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not a number");
    }
    return number;
  }

  private static Double number(String text) {
    return decimal(text).doubleValue();
  }

  private static Long whole(String text) {
    Long whole = Typed.whole(decimal(text));
    if (whole == null) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not a whole number");
    }
    return whole;
  }

  private static int misused(ParameterException fault) {
    PrintWriter err = fault.getCommandLine().getErr();
    err.println("repfarm: " + fault.getMessage());
    if (!UnmatchedArgumentException.printSuggestions(fault, err)) {
      err.println("See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    }
    return Exit.BAD_INPUT;
  }

  private static int report(Exception fault, PrintWriter err) {
    if (fault instanceof IOException && StandardOutput.STREAM.failed()) {
      return Exit.DONE; // Whether that lost anything is judged at the end of main.
    }
    boolean badInput =
        fault instanceof BadInput
            || fault instanceof InvalidModel
            || fault instanceof NotFound
            || fault instanceof WrongState;
    boolean foreseen =
        badInput
            || fault instanceof CommandFailed
            || fault instanceof NoAnswer
            || fault instanceof StoreUnavailable;
    err.println(
        "repfarm: "
            + (foreseen ? fault.getMessage() : fault + " (set REPFARM_DEBUG=1 to see where)"));
    if (System.getenv("REPFARM_DEBUG") != null) {
      fault.printStackTrace(err);
    }
    return badInput ? Exit.BAD_INPUT : Exit.FAILED;
  }

  /** The version that the jar was built as. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"repfarm " + Release.VERSION};
    }
  }
}
