package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.procedure.Procedure;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Study;

/** Stands in until the planning package exists. */
final class Procedures {
  private Procedures() {}

  static Procedure of(Study study) {
    throw new BadInput("No procedure can run '" + study.name() + "' yet.");
  }
}
