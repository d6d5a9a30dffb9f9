package dev.repfarm.web.http;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.HttpServerRequest;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Enumeration;

/**
 * Reads requests' bodies, within a limit for each and one for all together. Only the event loop
 * uses it.
 */
final class Bodies {
  static final long SMALL_BYTES = 64 << 10;

  /** The most model files that a study may have, in base64, and the study file. */
  static final long LARGE_BYTES = 360L << 20;

  /** A body is held again as it is decoded, and again as it is stored. */
  private final long budgetBytes = Runtime.getRuntime().maxMemory() / 4;

  private long heldBytes;

  /** One request's body, which counts against the budget until it is released. */
  final class Body {
    private final Deque<InputStream> chunks = new ArrayDeque<>();
    private long bytes;

    /** The content, which is let go as it is read. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer.
    InputStream stream() {
      return new SequenceInputStream(
          new Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
              return !chunks.isEmpty();
            }

            @Override
            public InputStream nextElement() {
              return chunks.remove();
            }
          });
    }

    void release() {
      heldBytes -= bytes;
      bytes = 0;
    }
  }

  Future<Body> read(HttpServerRequest request, long limitBytes) {
    Body body = new Body();
    if (request.isEnded()) {
      return Future.succeededFuture(body);
    }
    long most = Math.min(limitBytes, budgetBytes);
    String stated = request.getHeader("Content-Length");
    if (stated != null && Long.parseLong(stated) > most) {
      return Future.failedFuture(tooLarge(limitBytes));
    }
    if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
      request.response().writeContinue();
    }
    Promise<Body> whole = Promise.promise();
    request.handler(
        chunk -> {
          if (whole.future().isComplete()) {
            return;
          }
          body.bytes += chunk.length();
          heldBytes += chunk.length();
          if (body.bytes > most) {
            whole.fail(tooLarge(limitBytes));
          } else if (body.bytes > SMALL_BYTES && heldBytes > budgetBytes) {
            whole.fail(
                new Refusal(503, "Other large studies are being sent. Try again in a moment."));
          } else {
            body.chunks.add(new ByteArrayInputStream(chunk.getBytes()));
          }
        });
    request.exceptionHandler(fault -> whole.tryFail(new Refusal(400, "The body was cut short.")));
    request.endHandler(end -> whole.tryComplete(body));
    request.resume();
    return whole.future().onFailure(fault -> body.release());
  }

  private Refusal tooLarge(long limitBytes) {
    if (budgetBytes < limitBytes) {
      return new Refusal(
          413,
          "The request is over the %d MB that the coordinator has memory for. Send smaller files, or raise -Xmx in its JAVA_OPTS."
              .formatted(budgetBytes >> 20));
    }
    return new Refusal(
        413,
        limitBytes == SMALL_BYTES
            ? "The request is over the limit of %d KB for this route.".formatted(limitBytes >> 10)
            : "The request is over the limit of %d MB. Install large files on the workers instead."
                .formatted(limitBytes >> 20));
  }
}
