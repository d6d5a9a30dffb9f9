package dev.repfarm.cli.commands.farm;

import dev.repfarm.cli.exit.CommandFailed;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.DataFolder;
import dev.repfarm.cli.options.StoreOption;
import dev.repfarm.coordinator.service.Candidate;
import dev.repfarm.coordinator.service.WebhookTarget;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = "Start the coordinator, with its dashboard and local workers.",
    footer =
        "%nStudies and schedules outlast it: whatever was running goes on at the next start. With --store, a second 'serve' is a standby, and takes over by itself.")
@SuppressWarnings("NullAway.Init")
public final class ServeCommand implements Callable<Integer> {
  public static final int MOST_THREADS = 4096;
  private static final int MOST_SECRET_BYTES = 4096;

  @Mixin private ListenOptions listen;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Replications to run at once here; 0 for none. Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--demo", description = "Start a few studies to look at.")
  private boolean demo;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description = "POST here whenever a study ends. Default: REPFARM_WEBHOOK.")
  private @Nullable String webhook = System.getenv("REPFARM_WEBHOOK");

  @Option(
      names = "--webhook-secret-file",
      paramLabel = "FILE",
      description =
          "Sign those calls with this secret, whsec_.... Default: REPFARM_WEBHOOK_SECRET.")
  private @Nullable Path webhookSecretFile;

  @Mixin private StoreOption store;
  @Mixin private DataFolder data;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    listen.check();
    checkRange("--threads", threads, MOST_THREADS);
    WebhookTarget hook = webhook();
    String shared = store.address().orElse(null);
    CountDownLatch stop = new CountDownLatch(1);
    StopSignals.handle(
        () -> {
          if (stop.getCount() == 0) {
            System.exit(Exit.FAILED);
          }
          stop.countDown();
        });
    Serving.Settings settings = new Serving.Settings(data, listen, threads, demo, hook);
    try (Candidate candidate = new Candidate(data.path(), shared);
        Serving serving = new Serving(settings, candidate, spec.commandLine(), stop)) {
      serving.untilStopped();
    } catch (UncheckedIOException e) {
      throw new CommandFailed(String.valueOf(e.getMessage()), e);
    }
    return Exit.DONE;
  }

  private @Nullable WebhookTarget webhook() {
    String secret = webhookSecret();
    if (webhook == null || webhook.isBlank()) {
      if (webhookSecretFile != null) {
        throw new BadInput(
            "--webhook-secret-file signs the calls of a webhook. Give --webhook too.");
      }
      return null;
    }
    return new WebhookTarget(webhook, secret);
  }

  private @Nullable String webhookSecret() {
    if (webhookSecretFile == null) {
      String given = System.getenv("REPFARM_WEBHOOK_SECRET");
      return given == null || given.isBlank() ? null : given;
    }
    try (InputStream in = Files.newInputStream(webhookSecretFile)) {
      return Encodings.decode(webhookSecretFile.toString(), in.readNBytes(MOST_SECRET_BYTES));
    } catch (IOException e) {
      // The name is not repeated, in case the secret itself was given in its place.
      throw new BadInput(
          "--webhook-secret-file: the file is missing, or this user may not read it.");
    }
  }

  static void checkRange(String option, int value, int most) {
    if (value < 0 || value > most) {
      throw new BadInput(option + " must be from 0 to " + most + ", not " + value + ".");
    }
  }
}
