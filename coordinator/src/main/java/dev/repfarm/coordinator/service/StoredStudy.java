package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.ModelFile;
import dev.repfarm.worker.task.Series;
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
