package dev.repfarm.web.http;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Streams a body of any size from a thread of {@link WorkPool#DOWNLOAD}, holding one chunk at a
 * time.
 */
public final class Download extends OutputStream {
  private static final int CHUNK_BYTES = 1 << 17;
  private static final int PATIENCE_SECONDS = 60;

  private final HttpServerResponse response;
  private final String type;
  private final String fileName;

  /** Writes a body. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private Download(HttpServerResponse response, String type, String fileName) {
    this.response = response;
    this.type = type;
    this.fileName = fileName;
  }

  /** Sends the content, and returns the reply that ends it. */
  public static Reply send(Call call, String type, String fileName, Content content) {
    Download download = new Download(call.request().response(), type, fileName);
    try {
      OutputStream out = new BufferedOutputStream(download, CHUNK_BYTES);
      content.writeTo(out);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (request, response) -> download.begun().end();
  }

  /** The head waits for the first chunk, so that an early fault can still be told as one. */
  private HttpServerResponse begun() {
    if (!response.headWritten()) {
      response
          .setChunked(true)
          .putHeader("Content-Type", type)
          .putHeader("Content-Disposition", Reply.attachment(fileName));
    }
    return response;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    Future<Void> written = begun().write(Buffer.buffer(length).appendBytes(bytes, offset, length));
    try {
      written.toCompletionStage().toCompletableFuture().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new Refusal(400, "The download was not read.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Refusal(503, "The coordinator is stopping.");
    }
  }
}
