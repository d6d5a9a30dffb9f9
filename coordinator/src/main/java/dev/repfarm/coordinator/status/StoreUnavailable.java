package dev.repfarm.coordinator.status;

import org.jspecify.annotations.Nullable;

/** The store cannot be opened, read or written. The message gives the cause and the cure. */
public final class StoreUnavailable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean passing;

  public StoreUnavailable(String message) {
    this(message, null, false);
  }

  public StoreUnavailable(String message, Throwable cause) {
    this(message, cause, false);
  }

  public StoreUnavailable(String message, @Nullable Throwable cause, boolean passing) {
    super(message, cause);
    this.passing = passing;
  }

  /** Whether it is worth waiting for, as a full disk is and a wrong password is not. */
  public boolean passing() {
    return passing;
  }
}
