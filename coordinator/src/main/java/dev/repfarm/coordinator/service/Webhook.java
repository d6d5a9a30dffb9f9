package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.store.NoticeQueue;
import dev.repfarm.protocol.task.ModelFile;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Announces each study's end at least once. The address may hold a secret, so it is never logged.
 */
final class Webhook {
  static final int MOST_TRIES = 20;

  private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final long FIRST_WAIT_MILLIS = 1_000;
  private static final long LONGEST_WAIT_MILLIS = 600_000;

  private final NoticeQueue notices;
  private final @Nullable WebhookTarget target;
  private final Counter failures;
  private @Nullable HttpClient client;

  /** With no target, the notices are dropped. */
  Webhook(NoticeQueue notices, @Nullable WebhookTarget target, MeterRegistry meters) {
    this.notices = notices;
    this.target = target;
    failures =
        Counter.builder("repfarm.webhook.failures")
            .description("Calls of the webhook that failed")
            .register(meters);
  }

  void announceWhatIsDue(LongSupplier epochMillis) throws InterruptedException {
    if (target != null && target.dashboard() == null) {
      return;
    }
    for (NoticeQueue.Notice notice : notices.dueBy(epochMillis.getAsLong())) {
      String trouble =
          target == null ? null : post(target, notice.summaryJson(), epochMillis.getAsLong());
      if (trouble == null) {
        notices.remove(notice);
        continue;
      }
      failures.increment();
      if (notice.tries() + 1 >= MOST_TRIES) {
        LOG.error("The webhook {}. After {} tries, this notice is dropped", trouble, MOST_TRIES);
        notices.remove(notice);
      } else {
        long wait = Math.min(LONGEST_WAIT_MILLIS, FIRST_WAIT_MILLIS << notice.tries());
        LOG.warn("The webhook {}. The next try is in {} s", trouble, wait / 1000);
        notices.postpone(notice, epochMillis.getAsLong() + wait);
      }
    }
  }

  /** Returns what went wrong, or null. */
  private @Nullable String post(WebhookTarget to, String summaryJson, long nowMillis)
      throws InterruptedException {
    if (client == null) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(PATIENCE)
              .build();
    }
    String body =
        WebhookMessage.of(summaryJson, Objects.requireNonNull(to.dashboard()), to.address);
    // From the stored summary, so that another coordinator would give this end the same id.
    String id =
        "msg_" + ModelFile.hash(summaryJson.getBytes(StandardCharsets.UTF_8)).substring(0, 32);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(to.address)
            .timeout(PATIENCE)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body));
    to.headers(id, nowMillis / 1000, body).forEach(request::header);
    try {
      // As a stream, so that an answer that never ends is not waited for.
      HttpResponse<InputStream> response =
          client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
      response.body().close();
      return response.statusCode() / 100 == 2 ? null : "answered " + response.statusCode();
    } catch (IOException e) {
      return "could not be reached (" + e.getClass().getSimpleName() + ")";
    }
  }
}
