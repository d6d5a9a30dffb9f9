package dev.repfarm.study.presentation;

import java.util.List;

/**
 * One figure under the verdict.
 *
 * @param design whether the value is a design's name
 */
public record Fact(String label, String value, boolean design, List<String> details) {
  public static Fact of(String label, String value, String... details) {
    return new Fact(label, value, false, List.of(details));
  }
}
