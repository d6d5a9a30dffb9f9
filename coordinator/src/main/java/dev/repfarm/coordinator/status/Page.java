package dev.repfarm.coordinator.status;

import java.util.List;

/** Part of a long list, with the length of the whole. */
public record Page<T>(List<T> items, long offset, long total) {}
