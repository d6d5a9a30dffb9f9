package dev.repfarm.coordinator.status;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The dashboards' addresses of the coordinators that share a store.
 *
 * @param leader null while none leads
 * @param known those that have lately used the store, whether or not they run now
 */
public record Coordinators(@Nullable String leader, List<String> known) {
  public static final Coordinators NONE = new Coordinators(null, List.of());
}
