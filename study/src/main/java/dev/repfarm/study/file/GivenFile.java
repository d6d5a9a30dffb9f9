package dev.repfarm.study.file;

/** A file that came with a study. */
@SuppressWarnings("ArrayRecordComponent") // Carried, never compared.
public record GivenFile(byte[] content, boolean executable) {}
