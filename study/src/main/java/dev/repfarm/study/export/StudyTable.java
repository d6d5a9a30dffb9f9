package dev.repfarm.study.export;

import dev.repfarm.protocol.names.Keyword;

/** The tidy tables of a study. Each has a column for each parameter. */
public enum StudyTable implements Keyword {
  ESTIMATES,
  DIFFERENCES,
  OBSERVATIONS
}
