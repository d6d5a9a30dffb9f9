package dev.repfarm.coordinator.status;

/**
 * What a submission made: a study such as {@code 17}, or with a cron expression a schedule such as
 * {@code s3}.
 */
public record Submitted(String id, boolean schedule) {}
