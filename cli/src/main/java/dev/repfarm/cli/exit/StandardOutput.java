package dev.repfarm.cli.exit;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Standard output, which remembers a failure to write, and tells a full disk from a reader that
 * left.
 */
public final class StandardOutput extends OutputStream {
  public static final StandardOutput STREAM = new StandardOutput();

  private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile boolean failed;

  private StandardOutput() {}

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      failed = true;
      throw e;
    }
  }

  public boolean failed() {
    return failed;
  }

  /**
   * Whether writing failed, and not just because a pipe's reader, such as head, had enough. The
   * system says which only in the user's language, but a pipe is known by having no position.
   */
  public boolean lostData() {
    try {
      return failed && out.getChannel().position() >= 0;
    } catch (IOException noPosition) {
      return false;
    }
  }
}
