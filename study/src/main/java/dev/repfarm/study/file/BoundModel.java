package dev.repfarm.study.file;

import dev.repfarm.protocol.formula.Derived;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.definition.NetworkSteps;
import dev.repfarm.study.keys.DeclaredNames;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.ModelKeys;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model that has been asked about each design, and so can say which names mean something. */
public final class BoundModel implements DeclaredNames {
  private final Field model;
  private final ModelSource source;
  private final ModelReader models;
  private final List<Design> designs = new ArrayList<>();
  private final Set<String> parameters = new LinkedHashSet<>();
  private final Set<String> outputs = new LinkedHashSet<>();
  private final Set<String> controls = new LinkedHashSet<>();
  private final Set<String> inFormulas;
  private Derived derived = Derived.NONE;
  private boolean declared = true;
  private boolean open;
  private boolean endless;
  private long characters;
  private boolean anyControl;
  private @Nullable String lack;

  /**
   * Builds the model under each draft. The field is where the model was named.
   *
   * @param inFormulas names that a design may set although the model does not take them
   */
  BoundModel(
      Field model,
      ModelSource source,
      ModelReader models,
      List<DesignDraft> drafts,
      Set<String> inFormulas) {
    this.inFormulas = inFormulas;
    this.model = model;
    this.source = source;
    this.models = models;
    try (ModelLoader.Loaded simulator = models.open(source)) {
      drafts.forEach(draft -> add(draft, describe(simulator, draft, drafts.size() > 1)));
    } catch (InvalidModel e) {
      throw placeOf(e).fault(String.valueOf(e.getMessage()));
    }
    // One design may declare a parameter that another has no use for, so this waits for them all.
    for (DesignDraft draft : open ? List.<DesignDraft>of() : drafts) {
      draft
          .settings()
          .forEach(
              (name, setting) -> {
                if (!inFormulas.contains(name)) {
                  among(setting.field(), "parameter", name, parameters);
                }
              });
    }
    // With no value given at all, the model is just being asked what it takes.
    if (lack != null && drafts.stream().anyMatch(draft -> !draft.settings().isEmpty())) {
      throw model.fault(lack);
    }
  }

  List<Design> designs() {
    return List.copyOf(designs);
  }

  boolean endless() {
    return endless;
  }

  @Override
  public String output(Field field, String name) {
    if (derived.formulas().containsKey(name)) {
      return name;
    }
    if (declared && parameters.contains(name) && !outputs.contains(name)) {
      throw field.fault(
          "'%s' is a parameter. To use it as an output, give it another name, as in 'derived: {cost: %s}'."
              .formatted(name, name));
    }
    Set<String> all = new LinkedHashSet<>(outputs);
    all.addAll(derived.formulas().keySet());
    return known(field, "output", name, all);
  }

  @Override
  public String anyName(Field field, String name) {
    Set<String> all = new LinkedHashSet<>(outputs);
    Stream.of(
            parameters,
            derived.formulas().keySet(),
            derived.parameters(),
            new NetworkSteps(source).labels().byName().keySet())
        .forEach(all::addAll);
    return known(field, "output or parameter", name, all);
  }

  /** Makes the study's formulas outputs of this model. */
  void derive(DerivedReader formulas) {
    Set<String> given = new LinkedHashSet<>(parameters);
    designs.forEach(design -> given.addAll(design.parameters().keySet()));
    Set<String> withheld =
        given.stream()
            .filter(name -> !open && !parameters.contains(name))
            .collect(Collectors.toSet());
    derived = formulas.bind(given, withheld, declared ? outputs : null);
    designs.forEach(design -> formulas.tryOn(derived, design));
  }

  @Override
  public Derived derived() {
    return derived;
  }

  /** A companion's control is not the model's to declare. */
  void takeAnyControl() {
    anyControl = true;
  }

  /** A control's name, or that of its square. */
  @Override
  public String control(Field field) {
    if (!anyControl) {
      known(field, "control", field.text().replaceFirst("\\^2$", ""), controls);
    }
    return field.text();
  }

  @Override
  public OtherModel other(Field named, Field settings) {
    ModelSource other = named.orElse(source, models::read);
    BoundModel bound =
        new BoundModel(
            named, other, models, List.of(DesignDraft.of("companion", settings)), Set.of());
    return new OtherModel(other, bound.designs.get(0).parameters(), bound);
  }

  private String known(Field field, String kind, String name, Set<String> names) {
    return declared ? among(field, kind, name, names) : name;
  }

  private static String among(Field field, String kind, String name, Set<String> names) {
    if (!names.contains(name)) {
      throw field.fault(
          "The model has no " + kind + " '" + name + "'. " + Spelling.suggest(name, names));
    }
    return name;
  }

  private Description describe(ModelLoader.Loaded simulator, DesignDraft draft, boolean oneOfMany) {
    try {
      return simulator.describe(draft.values());
    } catch (InvalidModel e) {
      DesignDraft.Setting culprit = draft.settings().get(e.parameterName());
      if (culprit != null
          && culprit.value().equals(culprit.field().value())
          && !culprit.value().equals(culprit.field().unquotedValue())) {
        // The model wants no text here, so "20" is 20.
        DesignDraft.Setting unquoted =
            new DesignDraft.Setting(culprit.field().unquotedValue(), culprit.field());
        return describe(
            simulator,
            draft.with(draft.name(), Map.of(Objects.requireNonNull(e.parameterName()), unquoted)),
            oneOfMany);
      }
      if (culprit != null) {
        throw culprit.field().fault(String.valueOf(e.getMessage()));
      }
      throw placeOf(e)
          .fault((oneOfMany ? "In design '" + draft.name() + "': " : "") + e.getMessage());
    }
  }

  private Field placeOf(InvalidModel fault) {
    return fault.path().isEmpty() ? model : model.get(ModelKeys.NETWORK).at(fault.path());
  }

  private void add(DesignDraft draft, Description description) {
    Map<String, Object> inForce = description.open() ? draft.values() : new LinkedHashMap<>();
    for (Description.Parameter parameter : description.parameters()) {
      parameters.add(parameter.name());
      if (parameter.value() != null) {
        inForce.put(parameter.name(), parameter.value());
      } else if (parameter.required() && lack == null) {
        lack =
            "The parameter '%s' has no default, and design '%s' gives it no value."
                .formatted(parameter.name(), draft.name());
      }
    }
    draft
        .values()
        .forEach(
            (name, value) -> {
              if (inFormulas.contains(name)) {
                inForce.putIfAbsent(name, value);
              }
            });
    // The defaults count too, and only the model knows them.
    characters += draft.name().length() + Json.write(inForce).length();
    DesignDrafts.requireShort(model, (double) characters);
    designs.add(new Design(draft.name(), inForce, spellings(draft)));
    open |= description.open();
    outputs.addAll(description.outputs());
    controls.addAll(description.controls());
    declared &= description.declared();
    endless |= description.endless();
  }

  /** Only a command is handed text, in which every digit can be kept. */
  private @Nullable Map<String, String> spellings(DesignDraft draft) {
    Map<String, String> spellings = new TreeMap<>();
    if (source.bare() instanceof ModelSource.CommandLine) {
      draft
          .settings()
          .forEach(
              (name, setting) ->
                  spellings.compute(name, (key, none) -> setting.field().digitsThatValueLacks()));
    }
    return spellings.isEmpty() ? null : spellings;
  }
}
