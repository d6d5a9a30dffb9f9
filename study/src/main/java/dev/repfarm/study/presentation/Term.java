package dev.repfarm.study.presentation;

/** One thing about how the figures were made. A short view gives only those that are notable. */
public record Term(String name, String text, boolean notable) {}
