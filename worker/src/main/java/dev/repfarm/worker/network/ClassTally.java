package dev.repfarm.worker.network;

import dev.repfarm.model.Run;
import dev.repfarm.model.Tally;
import java.util.Arrays;
import java.util.List;

/** An average over all customers and, where there are several classes, over each class. */
final class ClassTally {
  private final Tally all;
  private final Tally[] byClass;

  ClassTally(Run run, String name, List<String> classes) {
    all = run.tally(name);
    byClass = new Tally[classes.size() > 1 ? classes.size() : 0];
    Arrays.setAll(byClass, i -> run.tally(name + "." + classes.get(i)));
  }

  void add(Customer customer, double value) {
    all.add(value);
    if (byClass.length > 0) {
      byClass[customer.classIndex].add(value);
    }
  }
}
