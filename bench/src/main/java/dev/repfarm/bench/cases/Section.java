package dev.repfarm.bench.cases;

import java.util.List;

/** Cases that share a heading and a table, with a paragraph that says how to read it. */
public record Section(String title, String introduction, List<Case> cases) {}
