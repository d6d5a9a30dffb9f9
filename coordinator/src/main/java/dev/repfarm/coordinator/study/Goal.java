package dev.repfarm.coordinator.study;

import dev.repfarm.worker.json.Keyword;

/** Which way an output is better. */
public enum Goal implements Keyword {
  MIN,
  MAX
}
