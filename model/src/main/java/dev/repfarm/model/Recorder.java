package dev.repfarm.model;

/** Something that a run measures, and that {@link Run#output(String, Recorder)} can report. */
public interface Recorder {}
