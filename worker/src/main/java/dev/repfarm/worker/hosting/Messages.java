package dev.repfarm.worker.hosting;

import dev.repfarm.protocol.formula.Derived;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Description.Parameter;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.protocol.task.Wanted;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a worker and its host say to each other. Both are of one release, so it may change freely.
 */
final class Messages {
  /** The first field of a request. */
  static final String RUN = "run";

  static final String DESCRIBE = "describe";

  /** The first field of an answer to loading or describing. A reason follows all but the first. */
  private static final String DONE = "done";

  private static final String INVALID = "invalid";
  private static final String NOT_HERE = "not-here";

  private Messages() {}

  /** Leaves out the model, which the host has, and what the worker enforces. */
  static byte[] run(Job job, Slice slice, long from, long to) {
    Series series = job.series();
    return Fields.write(
        RUN,
        job.seed(),
        job.designs(),
        series.name(),
        series.stream(),
        series.sampling().scheme().name(),
        series.sampling().group(),
        fields(series.horizon()),
        series.common(),
        series.squares(),
        series.companion(),
        job.wanted().curves(),
        job.wanted().every(),
        job.wanted().states(),
        slice.design(),
        slice.designName(),
        slice.parameters(),
        from,
        to);
  }

  static Task task(Fields.Cursor in, ModelSource model) {
    long seed = in.next();
    int designs = in.next();
    Series series =
        new Series(
            in.next(),
            in.next(),
            new Sampling(Sampling.Scheme.valueOf(in.next()), in.next()),
            horizon(in.next()),
            in.next(),
            in.next(),
            in.next());
    Wanted wanted = new Wanted(List.of(), in.next(), in.next(), in.next(), Derived.NONE);
    Slice slice = new Slice(in.next(), in.next(), in.next(), in.next(), in.next());
    return new Task(0, new Job(model, seed, designs, series, null, false, wanted), List.of(slice));
  }

  private static List<Object> fields(Horizon horizon) {
    if (horizon instanceof Horizon.Batches batches) {
      return List.of(
          "batches", batches.length(), batches.warmup(), batches.batches(), batches.jitter());
    }
    if (horizon instanceof Horizon.Cycles cycles) {
      return List.of("cycles", cycles.length(), cycles.cyclesPerRow(), cycles.giveUpAt());
    }
    return List.of("until-done");
  }

  private static Horizon horizon(List<Object> fields) {
    Fields.Cursor in = new Fields.Cursor(fields);
    return switch (in.<String>next()) {
      case "batches" -> new Horizon.Batches(in.next(), in.next(), in.next(), false, in.next());
      case "cycles" -> new Horizon.Cycles(in.next(), in.next(), in.next());
      default -> new Horizon.UntilDone();
    };
  }

  static byte[] loaded() {
    return Fields.write(DONE);
  }

  static byte[] refusal(InvalidModel fault) {
    return Fields.write(INVALID, String.valueOf(fault.getMessage()), fault.parameterName());
  }

  static byte[] refusal(CannotRunHere fault) {
    return Fields.write(NOT_HERE, String.valueOf(fault.getMessage()));
  }

  /** The rest of the answer, unless it is a refusal, which is thrown again. */
  static Fields.Cursor accepted(byte[] answer) {
    Fields.Cursor in = Fields.read(answer);
    String kind = in.next();
    if (kind.equals(DONE)) {
      return in;
    }
    String reason = in.next();
    if (kind.equals(NOT_HERE)) {
      throw new CannotRunHere(reason);
    }
    String parameter = in.nextOrNull();
    throw parameter == null ? InvalidModel.of(reason) : InvalidModel.parameter(parameter, reason);
  }

  static byte[] described(Description model) {
    List<Object> parameters = new ArrayList<>();
    for (Parameter each : model.parameters()) {
      parameters.add(
          Arrays.asList(
              each.name(),
              each.type().name(),
              each.defaultValue(),
              each.value(),
              each.min(),
              each.max(),
              each.choices(),
              String.valueOf(each.help())));
    }
    return Fields.write(
        DONE,
        String.valueOf(model.help()),
        parameters,
        model.outputs(),
        model.controls(),
        model.endless(),
        model.regenerates());
  }

  static Description description(Fields.Cursor in) {
    String help = in.next();
    List<Parameter> parameters =
        in.<List<Object>>next().stream().map(Fields.Cursor::new).map(Messages::parameter).toList();
    return new Description(help, true, parameters, in.next(), in.next(), in.next(), in.next());
  }

  private static Parameter parameter(Fields.Cursor in) {
    return new Parameter(
        in.next(),
        Description.Type.valueOf(in.next()),
        in.nextOrNull(),
        in.next(),
        in.nextOrNull(),
        in.nextOrNull(),
        in.next(),
        in.next());
  }
}
