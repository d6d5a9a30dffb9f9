package dev.repfarm.coordinator.result;

/** Something that weakens the result. The code is stable; the message says what to do about it. */
public record Warning(String code, String message) {}
