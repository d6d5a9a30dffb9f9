package dev.repfarm.bench.ssj;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import umontreal.ssj.rng.*;
import umontreal.ssj.rng.RandomStream;

/** SSJ's generators, by name. */
public final class Generators {
  /** The one that SSJ's guide and examples use. */
  public static final String DEFAULT = "MRG32k3a";

  private static final int DRAWS_IN_A_TRIAL = 200_000;
  private static final int TRIALS = 50;
  private static final Map<String, Supplier<RandomStream>> ALL =
      Map.of(
          DEFAULT,
          MRG32k3a::new,
          "MRG32k3aL",
          MRG32k3aL::new,
          "MRG31k3p",
          MRG31k3p::new,
          "LFSR113",
          LFSR113::new,
          "LFSR258",
          LFSR258::new,
          "WELL512",
          WELL512::new,
          "WELL607",
          WELL607::new,
          "WELL1024",
          WELL1024::new,
          "MT19937",
          () -> new MT19937(new LFSR113()));

  private Generators() {}

  public static Set<String> names() {
    return new TreeSet<>(ALL.keySet());
  }

  /** The next stream of the named generator. */
  public static synchronized RandomStream open(String name) {
    return Objects.requireNonNull(ALL.get(name), name).get();
  }

  /** Times them all in this JVM, and names the fastest. */
  public static String fastest() {
    Map<String, Long> nanos = new TreeMap<>();
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double[] drawn = new double[DRAWS_IN_A_TRIAL];
    for (int trial = 0; trial < TRIALS; trial++) {
      for (String name : ALL.keySet()) {
        RandomStream stream = open(name);
        long start = clock.getCurrentThreadCpuTime();
        stream.nextArrayOfDouble(drawn, 0, drawn.length);
        nanos.merge(name, clock.getCurrentThreadCpuTime() - start, Math::min);
      }
    }
    return Collections.min(nanos.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
