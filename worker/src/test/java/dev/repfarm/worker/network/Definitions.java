package dev.repfarm.worker.network;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.worker.java.SampleModel;
import dev.repfarm.worker.simulator.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** Opens networks that are written as in a study file. */
final class Definitions {
  private static final YAMLMapper YAML = new YAMLMapper();

  private Definitions() {}

  static Simulator open(String yaml) {
    try {
      return Networks.open(new ModelSource.Network(YAML.readTree(yaml)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static SampleModel steady(String yaml) {
    return SampleModel.steady(open(yaml), Map.of(), 10_000).hasCentredControls();
  }

  static SampleModel once(String yaml) {
    return SampleModel.of(open(yaml), Map.of(), SampleModel.UNTIL_DONE, 1);
  }
}
