package dev.repfarm.cli;

import java.nio.file.Path;

/** What the tests of users' models share. */
final class ModelsOnTrial {
  /** These JVMs live for seconds, and would spend most of them compiling. */
  private static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private ModelsOnTrial() {}

  /** Puts the system's Python first, since a version manager's shim is slow to start. */
  static Repfarm quick(Path folder) {
    return new Repfarm(folder)
        .with("JAVA_OPTS", QUICK_JVM)
        .with("REPFARM_MODEL_JAVA_OPTS", QUICK_JVM)
        .with("PATH", "/usr/bin:" + System.getenv("PATH"));
  }

  /** A study of a program on the Python helper, with these statements as its function's body. */
  static String python(Repfarm repfarm, String name, String body, String keys) {
    repfarm.write(
        name + ".py",
        "import os, random, repfarm\ndef model(run):\n"
            + body.indent(4)
            + "repfarm.serve(model)\n");
    return repfarm.write(name + ".yaml", "model: {process: [python3, " + name + ".py]}\n" + keys);
  }

  /** A study of a Java model that runs these statements in its one event. */
  static String java(Repfarm repfarm, String name, String statements, String keys) {
    repfarm.write(
        name + ".java",
        """
        import dev.repfarm.model.*;
        class %s implements Model {
          public void build(Run run) {
            Input u = run.input("u", Distributions.uniform(0, 1));
            Tally value = run.tally("value");
            run.after(1, () -> { %s });
          }
        }
        """
            .formatted(name, statements));
    return repfarm.write(name + ".yaml", "model: {java: " + name + ".java}\n" + keys);
  }

  /** Where nothing reaps orphans a dead process stays listed, with no command. */
  static boolean isDead(ProcessHandle process) {
    return !process.isAlive() || process.info().command().isEmpty();
  }
}
