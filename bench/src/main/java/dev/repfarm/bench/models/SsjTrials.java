package dev.repfarm.bench.models;

import dev.repfarm.bench.ssj.Generators;
import dev.repfarm.bench.ssj.SsjQueue;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Finds SSJ's fastest parts by short runs of its queue, each in a JVM of its own. */
final class SsjTrials {
  private static final int REPLICATIONS = 40;
  private static final double CUSTOMERS = 20_000;

  private SsjTrials() {}

  static String fastestGenerator() throws IOException, InterruptedException {
    Map<String, Double> seconds = new TreeMap<>();
    for (String generator : Generators.names()) {
      seconds.put(generator, quickestSeconds(generator, SsjQueue.DEFAULT_LIST, 1, 1.25));
    }
    return least(seconds);
  }

  static String fastestList(String generator, int servers, double gap)
      throws IOException, InterruptedException {
    Map<String, Double> seconds = new TreeMap<>();
    for (String list : SsjQueue.eventLists()) {
      seconds.put(list, quickestSeconds(generator, list, servers, gap));
    }
    return least(seconds);
  }

  private static double quickestSeconds(String generator, String list, int servers, double gap)
      throws IOException, InterruptedException {
    int replications = servers == 1 ? REPLICATIONS : REPLICATIONS / 4;
    return ModelRuns.peer(
            SsjQueue.class, generator, list, servers, gap, CUSTOMERS * gap, replications)
        .numbers()
        .get(3);
  }

  private static String least(Map<String, Double> seconds) {
    return Collections.min(seconds.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
