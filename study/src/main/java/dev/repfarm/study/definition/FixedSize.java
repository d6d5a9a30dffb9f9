package dev.repfarm.study.definition;

/** A request for estimates from so many replications of each design, or from the usual number. */
public record FixedSize(long replications) implements Question {
  public static final long USUAL = 100;

  @Override
  public <T> T match(Cases<T> cases) {
    return cases.fixedSize(this);
  }
}
