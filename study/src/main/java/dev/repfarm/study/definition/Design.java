package dev.repfarm.study.definition;

import java.util.Map;

/** One candidate, with every parameter value in force. */
public record Design(String name, Map<String, Object> parameters) {}
