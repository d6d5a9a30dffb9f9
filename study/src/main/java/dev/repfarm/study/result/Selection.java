package dev.repfarm.study.result;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.repfarm.protocol.names.Keyword;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of picking the best design.
 *
 * @param best null until the procedure has decided, and where it stopped short
 * @param leader the design with the best mean so far
 * @param required the total for each design, first stage included; the largest where they differ
 * @param guaranteed whether {@code best} is within delta of the true best with this probability
 * @param contenders the designs not ruled out
 * @param nearest where no design meets the constraints, the one that comes nearest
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
    List<Standing> standings,
    List<Limit> subjectTo,
    List<Feasibility> feasibility,
    @Nullable String nearest) {

  /** A stored result may be older than constraints. */
  public Selection {
    subjectTo = Objects.requireNonNullElse(subjectTo, List.of());
    feasibility = Objects.requireNonNullElse(feasibility, List.of());
  }

  /** The pick, or until there is one the leader. */
  public @Nullable String favourite() {
    return best != null ? best : leader;
  }

  public Selection withoutGuarantee() {
    return with(probability, false);
  }

  /** The same, where this is a part of a procedure that promises less. */
  public Selection promising(double chance) {
    return with(chance, guaranteed);
  }

  private Selection with(double chance, boolean holds) {
    return new Selection(
        best,
        leader,
        procedure,
        output,
        goal,
        delta,
        chance,
        firstStage,
        required,
        holds,
        contenders,
        standings,
        subjectTo,
        feasibility,
        nearest);
  }

  /**
   * How a design stands with a constraint. It fails one that it does not clear by the tolerance.
   */
  public enum Status implements Keyword {
    MEETS,
    FAILS,
    UNDECIDED
  }

  /**
   * A constraint, with the tolerance that was used. With {@code above} or {@code below}, it limits
   * a chance.
   */
  public record Limit(
      String output,
      @Nullable Double above,
      @Nullable Double below,
      @Nullable Double atLeast,
      @Nullable Double atMost,
      double tolerance) {
    @JsonIgnore
    public boolean isChance() {
      return above != null || below != null;
    }

    public double bound() {
      return Objects.requireNonNull(atLeast != null ? atLeast : atMost);
    }
  }

  /**
   * How a design stands with them all.
   *
   * @param examined whether it was run
   * @param failsOn the outputs whose constraints it fails
   * @param constraints how it stands with each, in order
   */
  public record Feasibility(
      String design,
      Status status,
      boolean examined,
      List<String> failsOn,
      List<Status> constraints) {}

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
