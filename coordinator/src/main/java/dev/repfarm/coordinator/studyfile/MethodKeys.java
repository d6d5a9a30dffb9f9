package dev.repfarm.coordinator.studyfile;

import dev.repfarm.coordinator.study.Controls;
import dev.repfarm.coordinator.study.Limits;
import dev.repfarm.coordinator.study.SamplingChoice;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.worker.task.ModelSource;
import dev.repfarm.worker.task.Sampling;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the keys that say how replications are run and estimated. */
final class MethodKeys {
  static final long MOST_REPLICATIONS = 1_000_000_000;
  private static final int MOST_GROUP = 65_536;
  private static final int MOST_BATCHES = 4_096;

  private MethodKeys() {}

  static SamplingChoice sampling(Field sampling, ModelSource model) {
    Field name =
        sampling.isMap()
            ? sampling.only(Keys.SAMPLING).get("scheme").required("Name the scheme.")
            : sampling;
    Sampling.Scheme scheme =
        name.is("auto") ? null : name.keyword(Sampling.Scheme.INDEPENDENT, "auto");
    if (model instanceof ModelSource.CommandLine && scheme != Sampling.Scheme.INDEPENDENT) {
      throw name.fault(
          "'"
              + name.text()
              + "' sampling has to control the uniforms that the model draws, and a command takes only a seed. Use 'independent', or write the model as a process.");
    }
    Field group = sampling.get("group");
    return new SamplingChoice(scheme, group.given() ? group(group, scheme) : null);
  }

  private static int group(Field field, Sampling.@Nullable Scheme scheme) {
    if (scheme == null
        || scheme == Sampling.Scheme.INDEPENDENT
        || scheme == Sampling.Scheme.ANTITHETIC) {
      throw field.fault("This scheme settles its own group size. Remove this key.");
    }
    int group = (int) field.whole(2, MOST_GROUP);
    if (scheme == Sampling.Scheme.ROTATION_ANTITHETIC && group % 2 != 0) {
      throw field.fault("Each companion has a reflection, so the group must be even.");
    }
    if (scheme == Sampling.Scheme.SOBOL && Integer.bitCount(group) != 1) {
      throw field.fault(
          "Sobol points are balanced only in powers of two. Try "
              + Integer.highestOneBit(group)
              + ".");
    }
    return group;
  }

  static Controls controls(Field controls, BoundModel model, boolean companion) {
    if (!controls.isMap() && !controls.isList()) {
      return new Controls(controls.keyword(Controls.Choice.AUTO), List.of(), null, false, false);
    }
    Field listed = controls.isList() ? controls : controls.only(Keys.CONTROLS).get("names");
    List<String> names =
        listed.items().stream().map(name -> model.control(name, companion)).distinct().toList();
    Controls.Choice usual =
        !listed.given()
            ? Controls.Choice.AUTO
            : names.isEmpty() ? Controls.Choice.NONE : Controls.Choice.ALL;
    boolean quadratic =
        controls.get("quadratic").orElse(false, Field::flag)
            || names.stream().anyMatch(name -> name.endsWith("^2"));
    return new Controls(
        controls.get("use").keyword(usual),
        names,
        controls.get("coefficient").orNull(Field::number),
        controls.get("jackknife").orElse(false, Field::flag),
        quadratic);
  }

  static SteadyState steadyState(Field steady) {
    steady.only(Keys.STEADY_STATE);
    Double length = unlessAuto(steady.get("length"), Field::positive);
    Double warmup =
        unlessAuto(
            steady.get("warmup"), field -> field.number(time -> time >= 0, "0 or more, or auto"));
    if (length != null && warmup != null && warmup >= length) {
      throw steady
          .get("warmup")
          .fault(
              "The warm-up is part of the length, and leaves nothing of it. Shorten the warm-up or raise the length.");
    }
    return new SteadyState(
        steady.get("method").keyword(SteadyState.Method.REPLICATIONS),
        length,
        warmup,
        unlessAuto(steady.get("batches"), field -> (int) field.whole(2, MOST_BATCHES)),
        steady.get("interval").keyword(SteadyState.Basis.BATCH_MEANS),
        steady.get("batch_choice").keyword(SteadyState.BatchChoice.TESTS),
        steady
            .get("test_level")
            .orElse(
                0.05,
                field ->
                    field.number(
                        level -> level > 0 && level < 0.5, "between 0 and 0.5, as in 0.05")),
        steady.get("null_effects").keyword(SteadyState.NullEffects.NONE),
        steady.get("correction").keyword(SteadyState.Correction.NONE));
  }

  static Limits limits(Field limits) {
    limits.only(Keys.LIMITS);
    return new Limits(
        limits.get("replications").orElse(Limits.DEFAULT.replications(), MethodKeys::replications),
        limits.get("length").orNull(Field::positive),
        limits.get("time").orNull(Field::millis),
        limits.get("replication_time").orNull(Field::millis));
  }

  static long replications(Field field) {
    return field.whole(1, MOST_REPLICATIONS);
  }

  private static <T> @Nullable T unlessAuto(Field field, Function<Field, T> reader) {
    return field.is("auto") ? null : field.orNull(reader);
  }
}
