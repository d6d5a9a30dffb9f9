package dev.repfarm.cli.client;

import dev.repfarm.web.StandbyServer;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Finds which of several coordinators leads, by asking all of them at once. It sends no token. */
final class LeaderSearch {
  /** A standby takes over from a frozen leader within this time. */
  private static final Duration TAKEOVER = Duration.ofSeconds(45);

  private static final Duration ANSWER = Duration.ofSeconds(5);
  private static final long PAUSE_MILLIS = 500;

  private final HttpClient client;
  private final List<URI> named;

  LeaderSearch(HttpClient client, List<URI> named) {
    this.client = client;
    this.named = named;
  }

  /**
   * The leader, waited for while a standby is there to become it. Failing that, one that answers,
   * and so can say what is wrong.
   *
   * @throws IOException what asking the first met, if none answers
   */
  URI find() throws IOException, InterruptedException {
    Set<URI> candidates = new LinkedHashSet<>(named);
    long giveUpAt = System.nanoTime() + TAKEOVER.toNanos();
    URI standby = null;
    while (true) {
      BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
      int asked = candidates.size();
      candidates.forEach(base -> ask(base, answers));
      URI answering = null;
      Throwable fault = null;

      for (int i = 0; i < asked; i++) {
        Answer answer = answers.take();
        HttpResponse<Void> response = answer.response();
        if (response == null) {
          fault = fault == null || answer.fault() instanceof SSLException ? answer.fault() : fault;
        } else if (response.statusCode() == 200) {
          return answer.base();
        } else {
          answering = answer.base();
          Optional<String> leader = response.headers().firstValue(StandbyServer.LEADER_HEADER);
          standby =
              leader.isPresent() ? answer.base() : answer.base().equals(standby) ? null : standby;
          leader.flatMap(url -> safeToFollow(answer.base(), url)).ifPresent(candidates::add);
        }
      }
      // A standby that has fallen silent is closing its port, to open it as the leader.
      if (standby == null || System.nanoTime() - giveUpAt > 0) {
        if (answering == null) {
          throw fault instanceof IOException met ? met : new IOException(fault);
        }
        return answering;
      }
      Thread.sleep(candidates.size() > asked ? 0 : PAUSE_MILLIS);
    }
  }

  private record Answer(
      URI base, @Nullable HttpResponse<Void> response, @Nullable Throwable fault) {}

  @SuppressWarnings("FutureReturnValueIgnored") // Its outcome goes into the queue.
  private void ask(URI base, BlockingQueue<Answer> answers) {
    client
        .sendAsync(
            HttpRequest.newBuilder(base.resolve("ready")).timeout(ANSWER).build(),
            HttpResponse.BodyHandlers.discarding())
        .orTimeout(2 * ANSWER.toSeconds(), TimeUnit.SECONDS)
        .whenComplete(
            (response, fault) ->
                answers.add(
                    new Answer(
                        base,
                        response,
                        fault instanceof CompletionException ? fault.getCause() : fault)));
  }

  /**
   * The token must not leave TLS, nor go to a port of this machine that a far standby meant as its
   * own.
   */
  static Optional<URI> safeToFollow(URI standby, String leader) {
    try {
      return Optional.of(new URI(leader))
          .filter(
              url ->
                  url.getHost() != null
                      && ("https".equals(url.getScheme())
                          || standby.getScheme().equals(url.getScheme()))
                      && (isLoopback(standby) || !isLoopback(url)));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  private static boolean isLoopback(URI url) {
    return url.getHost().matches("localhost|127\\..*|\\[[0:]*:1]");
  }
}
