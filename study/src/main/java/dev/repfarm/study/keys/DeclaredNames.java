package dev.repfarm.study.keys;

import dev.repfarm.protocol.formula.Derived;
import dev.repfarm.protocol.task.ModelSource;
import java.util.Map;

/** What a study's model declares, against which the names under its keys are checked. */
public interface DeclaredNames {
  /** Takes any name, as where there is no model to ask. */
  DeclaredNames ANY = new DeclaredNames() {};

  /** A second model, with every parameter value in force. */
  record OtherModel(ModelSource source, Map<String, Object> parameters, DeclaredNames names) {}

  /** The name, if there is such an output; the field is where it stands. */
  default String output(Field field, String name) {
    return name;
  }

  default String control(Field field) {
    return field.text();
  }

  /** Loads the model that a field names, or where it names none the study's own. */
  default OtherModel other(Field model, Field parameters) {
    throw model.fault("There is no model to load here.");
  }

  /** The study's outputs by formula, which are read with the model. */
  default Derived derived() {
    return Derived.NONE;
  }

  /** The name, if an output or a parameter has it. */
  default String anyName(Field field, String name) {
    return name;
  }
}
