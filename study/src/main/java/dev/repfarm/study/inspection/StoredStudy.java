package dev.repfarm.study.inspection;

import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import java.util.List;

/**
 * What was submitted and observed. It is valid while its archive is open.
 *
 * @param series those that have observations, in order of first use, each name once
 * @param used what the latest result rests on; for a failed study, what had been observed
 * @param evidence streams from the store, and may hold more than was used
 */
public record StoredStudy(
    String id,
    Study study,
    String fileName,
    String text,
    List<ModelFile> files,
    List<Series> series,
    List<Prefix> used,
    Evidence evidence) {}
