package dev.repfarm.worker.children;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a child and its descendants use of the machine, as far as the system will say. */
final class ResourceUse {
  private static final long SURVEY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** A runtime's own timers use a little even when its program waits. */
  private static final long IDLE_CPU_MILLIS = 30;

  /** Beyond its heap, a JVM needs room for code and stacks. */
  private static final long RUNTIME_BYTES = 256L << 20;

  private static final Pattern PRIVATE_KILOBYTES = Pattern.compile("RssAnon:\\s*(\\d+)");

  private final ProcessHandle root;
  private long surveyedAt = System.nanoTime();
  private long activeAt = surveyedAt;
  private long cpuMillisWhenActive;
  private long residentBytes;

  ResourceUse(ProcessHandle root) {
    this.root = root;
    volunteerForMemoryKiller();
  }

  /** If Linux must kill something for memory, let it be the model and not the farm. */
  private void volunteerForMemoryKiller() {
    try {
      Files.writeString(
          proc(root, "oom_score_adj"), "1000", java.nio.file.StandardOpenOption.WRITE);
    } catch (IOException e) {
      // Another system, or a child that has already ended: the memory limit is then the only guard.
    }
  }

  void noteActivity() {
    activeAt = System.nanoTime();
  }

  boolean exceedsMemory() {
    survey();
    return residentBytes > 0 && residentBytes > MemoryLimit.bytes() + RUNTIME_BYTES;
  }

  /** Whether it has done no work for some seconds. */
  boolean isIdle() {
    survey();
    return surveyedAt - activeAt > IDLE_NANOS;
  }

  private void survey() {
    if (System.nanoTime() - surveyedAt < SURVEY_NANOS) {
      return;
    }
    surveyedAt = System.nanoTime();
    List<ProcessHandle> family = Stream.concat(Stream.of(root), root.descendants()).toList();
    residentBytes = family.stream().mapToLong(ResourceUse::resident).sum();
    long cpuMillis =
        family.stream()
            .mapToLong(member -> member.info().totalCpuDuration().orElse(Duration.ZERO).toMillis())
            .sum();
    if (Math.abs(cpuMillis - cpuMillisWhenActive) > IDLE_CPU_MILLIS) {
      cpuMillisWhenActive = cpuMillis;
      activeAt = surveyedAt;
    }
  }

  private static long resident(ProcessHandle process) {
    try {
      Matcher size =
          PRIVATE_KILOBYTES.matcher(
              Files.readString(proc(process, "status"), StandardCharsets.ISO_8859_1));
      return size.find() ? Long.parseLong(size.group(1)) << 10 : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  private static Path proc(ProcessHandle process, String file) {
    return Path.of("/proc", Long.toString(process.pid()), file);
  }
}
