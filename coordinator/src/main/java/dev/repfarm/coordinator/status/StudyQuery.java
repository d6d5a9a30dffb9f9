package dev.repfarm.coordinator.status;

import dev.repfarm.study.result.State;
import java.util.Set;

/**
 * Which studies to list, newest first.
 *
 * @param search text that the name or model contains, in any case, or an id; empty for all
 * @param states empty for all
 */
public record StudyQuery(String search, Set<State> states, long offset, int limit) {}
