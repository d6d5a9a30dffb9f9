package dev.repfarm.study.result;

import dev.repfarm.protocol.names.Keyword;

/** Where a study stands. {@code STOPPED} is at a limit or deadline, short of its goal. */
public enum State implements Keyword {
  SCHEDULED,
  RUNNING,
  PAUSED,
  DONE,
  STOPPED,
  CANCELLED,
  FAILED;

  public boolean ended() {
    return this != SCHEDULED && this != RUNNING && this != PAUSED;
  }
}
