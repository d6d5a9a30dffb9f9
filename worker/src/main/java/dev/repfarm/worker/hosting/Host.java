package dev.repfarm.worker.hosting;

import dev.repfarm.model.kernel.Kernel;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.protocol.wire.Wire;
import dev.repfarm.worker.java.JavaSimulator;
import dev.repfarm.worker.simulator.CannotRunHere;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;

/** The main class of a JVM that runs one user's model, in the folder of the model's files. */
final class Host {
  private final Exchange exchange;
  private final PrintStream out;

  private Host(Exchange exchange, PrintStream out) {
    this.exchange = exchange;
    this.out = out;
  }

  /** Takes the exchange's folder, the model's class, whether closing is exact, and its jars. */
  public static void main(String[] arguments) {
    PrintStream out =
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    try {
      BlockingQueue<String> requests = listen(System.in);
      System.setIn(InputStream.nullInputStream());
      // The model may close these, or replace them.
      System.setOut(unclosable(out));
      System.setErr(System.out);
      Host host = new Host(new Exchange(Path.of(arguments[0])), out);
      host.serve(
          arguments[1],
          Boolean.parseBoolean(arguments[2]),
          Arrays.stream(arguments).skip(3).map(Path::of).toList(),
          requests);
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      e.printStackTrace(out);
    }
    Runtime.getRuntime().halt(1);
  }

  private static PrintStream unclosable(PrintStream out) {
    return new PrintStream(out, true, StandardCharsets.UTF_8) {
      @Override
      public void close() {
        flush();
      }
    };
  }

  /**
   * Reads on a thread of its own, so that the host ends with its worker whatever the model is
   * doing.
   */
  private static BlockingQueue<String> listen(InputStream in) {
    BlockingQueue<String> requests = new LinkedBlockingQueue<>();
    new Thread(
            () -> {
              try {
                new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(requests::add);
              } finally {
                Runtime.getRuntime().halt(0);
              }
            },
            "requests")
        .start();
    return requests;
  }

  private void serve(
      String className, boolean exactClosing, List<Path> jars, BlockingQueue<String> requests)
      throws IOException, InterruptedException {
    Simulator simulator;
    try {
      simulator =
          new JavaSimulator(
              ModelClassLoader.load(className, jars),
              exactClosing ? new Kernel() : new Kernel().withInexactClosing());
    } catch (InvalidModel e) {
      answer(Messages.refusal(e));
      return;
    } catch (CannotRunHere e) {
      answer(Messages.refusal(e));
      return;
    }
    answer(Messages.loaded());
    ModelSource model = new ModelSource.Jars(className, List.of());
    while (true) {
      requests.take();
      Fields.Cursor request = Fields.read(exchange.take());
      answer(
          request.<String>next().equals(Messages.RUN)
              ? Wire.encode(run(simulator, Messages.task(request, model)))
              : describe(simulator, request.next()));
    }
  }

  private static byte[] describe(Simulator simulator, Map<String, Object> parameters) {
    try {
      return Messages.described(simulator.describe(parameters));
    } catch (InvalidModel e) {
      return Messages.refusal(e);
    } finally {
      Thread.interrupted();
    }
  }

  /** Runs up to the first failure, which is then the one that the outcome calls skipped. */
  private Outcome run(Simulator simulator, Task task) {
    Slice slice = task.slices().get(0);
    Recording recording = new Recording(slice.from());
    List<Failure> failures = new ArrayList<>();
    while (recording.next() < slice.to() && failures.isEmpty()) {
      long replication = recording.next();
      exchange.begin(replication);
      try {
        simulator.replicate(task.job(), slice, replication, recording);
      } catch (ReplicationFailed e) {
        failures.add(e.toFailure(slice.design(), replication));
      } catch (CancellationException e) {
        failures.add(
            new Failure(slice.design(), replication, "The model interrupted its own thread.", ""));
      }
      Thread.interrupted();
    }
    return new Outcome.Completed(task.id(), List.of(recording.blocks()), failures, 0);
  }

  private void answer(byte[] bytes) throws IOException {
    exchange.write(bytes);
    // One write, on a line of its own even if the model left one unfinished.
    out.writeBytes(("\n" + Exchange.ANSWERED + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
