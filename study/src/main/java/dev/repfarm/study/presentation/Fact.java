package dev.repfarm.study.presentation;

import java.util.List;

/**
 * One figure under the verdict.
 *
 * @param design whether the value is a design's name
 * @param beside the designs to set side by side to learn more, if any
 */
public record Fact(
    String label, String value, boolean design, List<String> details, List<String> beside) {
  public static Fact of(String label, String value, String... details) {
    return new Fact(label, value, false, List.of(details), List.of());
  }
}
