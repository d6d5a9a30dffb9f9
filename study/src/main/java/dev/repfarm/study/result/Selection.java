package dev.repfarm.study.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of picking the best design.
 *
 * @param best null until the procedure has decided, and where it stopped short
 * @param leader the design with the best mean so far
 * @param required the total for each design, first stage included; the largest where they differ
 * @param guaranteed whether {@code best} is within delta of the true best with this probability
 * @param contenders the designs not ruled out
 */
public record Selection(
    @Nullable String best,
    @Nullable String leader,
    String procedure,
    String output,
    String goal,
    double delta,
    double probability,
    long firstStage,
    @Nullable Long required,
    boolean guaranteed,
    List<String> contenders,
    List<Standing> standings) {

  /** The pick, or until there is one the leader. */
  public @Nullable String favourite() {
    return best != null ? best : leader;
  }

  public Selection withoutGuarantee() {
    return new Selection(
        best,
        leader,
        procedure,
        output,
        goal,
        delta,
        probability,
        firstStage,
        required,
        false,
        contenders,
        standings);
  }

  /**
   * One design as the procedure saw it.
   *
   * @param low with {@code high}, bounds its mean less the best of the others; these hold together
   * @param droppedAt the replications after which it was ruled out, or null
   */
  public record Standing(
      String design,
      @Nullable Double mean,
      @Nullable Double low,
      @Nullable Double high,
      @Nullable Long droppedAt) {}
}
