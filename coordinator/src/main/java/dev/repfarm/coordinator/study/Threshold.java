package dev.repfarm.coordinator.study;

/** Asks for the probability that an output is strictly above, or else strictly below, a value. */
public record Threshold(String output, boolean above, double value) {}
