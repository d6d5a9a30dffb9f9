package dev.repfarm.worker.network.definition;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A setting for each class, or one for all under {@link Network#EVERYONE}. */
public record ByClass<T>(Map<String, T> settings) {
  public @Nullable T of(String className) {
    return settings.getOrDefault(className, settings.get(Network.EVERYONE));
  }
}
