package dev.repfarm.web.http;

import dev.repfarm.study.faults.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * What went wrong, as the API tells it.
 *
 * @param message the place, the cause and the cure
 * @param problem the cause and the cure alone, to show beside a field
 */
public record Problem(
    String message,
    String problem,
    @Nullable String file,
    @Nullable Long line,
    @Nullable String key) {
  public static Problem of(String message) {
    return new Problem(message, message, null, null, null);
  }

  public static Problem of(RuntimeException fault) {
    String message = String.valueOf(fault.getMessage());
    if (fault instanceof BadInput input) {
      BadInput.Place place = input.place();
      if (place != null) {
        return new Problem(
            message,
            input.problem(),
            place.file().isEmpty() ? null : place.file(),
            place.line() > 0 ? Long.valueOf(place.line()) : null,
            place.key().isEmpty() ? null : place.key());
      }
    }
    return of(message);
  }
}
