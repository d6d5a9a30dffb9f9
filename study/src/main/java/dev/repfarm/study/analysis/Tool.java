package dev.repfarm.study.analysis;

import dev.repfarm.study.table.Delimiter;
import dev.repfarm.study.table.Header;
import dev.repfarm.study.table.NumbersHeader;
import java.util.Collections;
import java.util.List;

/** The programs whose tables are known by their columns. */
enum Tool {
  /** Parameters stand between the run's number and the step. */
  BEHAVIORSPACE("BehaviorSpace's results"),
  /** Parameters follow the step, and then come the reporters. */
  MESA("Mesa's batch run"),
  /** Each scenario's replications are followed by their summary. */
  JAAMSIM("JaamSim's run outputs"),
  /** Sampled inputs and levers stand before the scenario. */
  EMA("EMA Workbench's experiments"),
  OTHER("a table");

  final String writes;

  Tool(String writes) {
    this.writes = writes;
  }

  static Tool of(Header header) {
    List<String> names = header.names();
    if (names.contains(NumbersHeader.RUN_NUMBER)) {
      return BEHAVIORSPACE;
    } else if (names.containsAll(List.of("RunId", "Step"))) {
      return MESA;
    } else if (header.delimiter() == Delimiter.TAB
        && Collections.indexOfSubList(names, List.of("Scenario", "Replication")) == 0) {
      return JAAMSIM;
    }
    return Collections.indexOfSubList(names, List.of("scenario", "policy", "model")) >= 0
        ? EMA
        : OTHER;
  }
}
