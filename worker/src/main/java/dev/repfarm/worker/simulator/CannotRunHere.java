package dev.repfarm.worker.simulator;

import java.io.IOException;

/** This machine lacks something that a model needs, such as its runtime. Another may have it. */
public final class CannotRunHere extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CannotRunHere(String reason) {
    super(reason);
  }

  public CannotRunHere(String attempt, IOException cause) {
    super(attempt + ": " + cause.getMessage(), cause);
  }
}
