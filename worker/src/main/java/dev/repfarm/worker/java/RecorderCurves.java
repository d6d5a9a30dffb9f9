package dev.repfarm.worker.java;

import dev.repfarm.model.kernel.CurveRecorder;
import dev.repfarm.model.kernel.Replication;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.CurveColumns;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Wanted;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Adds a Java model's curves to the rows that it recorded. */
final class RecorderCurves {
  private RecorderCurves() {}

  /** Appends the replication, with the points as further extras of its first row. */
  static void add(
      CurveRecorder curves,
      Wanted wanted,
      Layout layout,
      double[] cells,
      Replication finished,
      Recording into) {
    BigDecimal every = new BigDecimal(Json.write(wanted.every()));
    List<Double> times =
        IntStream.range(0, curves.points())
            .mapToObj(point -> every.multiply(BigDecimal.valueOf(point)).doubleValue())
            .toList();
    List<String> extras = new ArrayList<>(layout.extras());
    wanted.curves().forEach(name -> extras.addAll(CurveColumns.names(name, times)));
    Layout wider = new Layout(layout.outputs(), layout.controls(), extras);
    int rows = cells.length / layout.width();
    double[] widened = new double[Math.multiplyExact(rows, wider.width())];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(cells, row * layout.width(), widened, row * wider.width(), layout.width());
    }
    int cell = layout.width();
    for (int curve = 0; curve < wanted.curves().size(); curve++) {
      for (int point = 0; point < times.size(); point++) {
        widened[cell++] = curves.value(curve, point);
      }
    }
    into.add(wider, widened, rows, finished.simulatedTime(), finished.events());
  }
}
