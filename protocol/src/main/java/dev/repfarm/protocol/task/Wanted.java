package dev.repfarm.protocol.task;

import dev.repfarm.protocol.formula.Derived;
import java.util.List;

/**
 * What a study asks of a model's outputs.
 *
 * @param outputs those that it names; none if it just reports whatever comes
 * @param curves the recorders to follow over simulated time
 * @param every the time between a curve's points
 * @param states whether to record state controls
 */
public record Wanted(
    List<String> outputs, List<String> curves, double every, boolean states, Derived derived) {
  public static final Wanted ALL = new Wanted(List.of(), List.of(), 0);

  public Wanted(List<String> outputs, List<String> curves, double every) {
    this(outputs, curves, every, false, Derived.NONE);
  }
}
