package dev.repfarm.protocol.task;

/** Why one replication gave no observation, with the end of what the model logged. */
public record Failure(int design, long replication, String cause, String log) {}
