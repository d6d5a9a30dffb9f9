package dev.repfarm.bench;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.repfarm.bench.commands.AnalyzeBench;
import dev.repfarm.bench.commands.StartupBench;
import dev.repfarm.bench.compare.CompareBench;
import dev.repfarm.bench.designs.DesignsBench;
import dev.repfarm.bench.gate.GateBench;
import dev.repfarm.bench.models.BusyQueueBench;
import dev.repfarm.bench.models.DistributionsBench;
import dev.repfarm.bench.models.LongLineBench;
import dev.repfarm.bench.models.NetworkBench;
import dev.repfarm.bench.models.QueueBench;
import dev.repfarm.bench.models.TimeToPrecisionBench;
import dev.repfarm.bench.programs.CleanFolderBench;
import dev.repfarm.bench.programs.ProcessBench;
import dev.repfarm.bench.programs.PythonBench;
import dev.repfarm.bench.proof.Proof;
import dev.repfarm.bench.scheduling.ManyModelsBench;
import dev.repfarm.bench.scheduling.ManyThreadsBench;
import dev.repfarm.bench.scheduling.ManyWorkersBench;
import dev.repfarm.bench.scheduling.TenMillionBench;
import dev.repfarm.bench.scheduling.ThroughputBench;
import dev.repfarm.bench.steady.RunLengthBench;
import dev.repfarm.bench.viewers.ViewersBench;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The benchmarks and the proof, one subcommand each. {@code bench/run} builds and starts this. */
@Command(name = "bench/run", mixinStandardHelpOptions = true, scope = CommandLine.ScopeType.INHERIT)
public final class Bench {
  private Bench() {}

  public static void main(String[] arguments) {
    // Hundreds of workers joining would bury the figures.
    ((Logger) LoggerFactory.getLogger("dev.repfarm")).setLevel(Level.WARN);
    CommandLine line = new CommandLine(new Bench());
    // Commands
    line.addSubcommand(new StartupBench());
    line.addSubcommand(new AnalyzeBench());

    // Statistics
    line.addSubcommand(new Proof());
    line.addSubcommand(new DesignsBench());
    line.addSubcommand(new RunLengthBench());

    // Models
    line.addSubcommand(new ProcessBench());
    line.addSubcommand(new CleanFolderBench());
    line.addSubcommand(new PythonBench());
    line.addSubcommand(new QueueBench());
    line.addSubcommand(new BusyQueueBench());
    line.addSubcommand(new LongLineBench());
    line.addSubcommand(new DistributionsBench());
    line.addSubcommand(new NetworkBench());
    line.addSubcommand(new TimeToPrecisionBench());

    // The farm
    line.addSubcommand(new ThroughputBench());
    line.addSubcommand(new ManyWorkersBench());
    line.addSubcommand(new ManyThreadsBench());
    line.addSubcommand(new ManyModelsBench());
    line.addSubcommand(new TenMillionBench());
    line.addSubcommand(new GateBench());

    // The dashboard
    line.addSubcommand(new ViewersBench());
    line.addSubcommand(new CompareBench());

    System.exit(line.execute(arguments));
  }
}
