package dev.repfarm.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the completion script, made from the commands as they are. */
@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh.",
    footer = "%nTo use it: source <(repfarm completion)")
@SuppressWarnings("NullAway.Init")
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine().getOut().print(AutoComplete.bash("repfarm", Main.commandLine("")));
  }
}
