package dev.repfarm.study.inspection;

import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Prefix;

/** How the random numbers of two designs are related, which decides how they may be compared. */
record StreamRelation(Kind kind, String reason) {
  enum Kind {
    /** Replication i of one goes with replication i of the other, and with no other. */
    PAIRED,
    INDEPENDENT,
    /** They may share random numbers, in a way that cannot be lined up. */
    ENTANGLED
  }

  static StreamRelation of(MainSample a, MainSample b) {
    Study first = a.study();
    Study second = b.study();
    if (first.seed() != second.seed()) {
      return new StreamRelation(
          Kind.INDEPENDENT,
          "Not paired: the studies have different seeds. With the same seed, the interval would probably be narrower.");
    }
    Prefix left = a.prefix();
    Prefix right = b.prefix();
    if (left == null || right == null) {
      return new StreamRelation(
          Kind.ENTANGLED, "Not paired: one of the designs has no observations.");
    }
    boolean common = left.series().common() && right.series().common();
    boolean neither = !left.series().common() && !right.series().common();
    boolean sameName = a.name().equals(b.name());
    // Without common random numbers a design's streams follow from its name, but a program's seeds
    // from its place.
    boolean keyedByName = !first.model().isProgram() && !second.model().isProgram();
    boolean oneStudy = a.stored().id().equals(b.stored().id());
    if (!common
        && !sameName
        && (keyedByName || oneStudy)
        && first.companion() == null
        && second.companion() == null) {
      return new StreamRelation(
          Kind.INDEPENDENT,
          "Not paired: common random numbers are off, so each design had its own.");
    }
    if (!common && !(neither && sameName && keyedByName)) {
      return entangled("common random numbers are off");
    }
    if (!first.model().label().equals(second.model().label())) {
      return entangled("the models differ");
    }
    if (!left.series().sampling().equals(right.series().sampling())) {
      return entangled("the sampling differs");
    }
    if (!a.byReplication() || !b.byReplication()) {
      return entangled("the batches or cycles of long runs do not line up");
    }
    return new StreamRelation(Kind.PAIRED, "Paired: both ran on the same random numbers.");
  }

  private static StreamRelation entangled(String why) {
    return new StreamRelation(
        Kind.ENTANGLED,
        "Not paired: "
            + why
            + ". With one seed they may still share random numbers, so the interval is widened to hold either way.");
  }
}
