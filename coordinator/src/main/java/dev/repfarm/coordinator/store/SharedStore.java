package dev.repfarm.coordinator.store;

import dev.repfarm.coordinator.status.Coordinators;
import dev.repfarm.coordinator.status.Leadership;
import java.util.Map;

/** A store that coordinators on several machines share. One of them leads at a time. */
public interface SharedStore extends Store {
  /** Makes a coordinator's address known to the others. */
  void enlist(String url);

  /**
   * Takes the lead if nobody has it. From then on every write checks, within its transaction, that
   * no other has taken the lead since.
   */
  boolean tryToLead(String url);

  /** It does not wait for the database. */
  Leadership leadership();

  Coordinators coordinators();

  /** The tokens and keys, by the names of their files. */
  Map<String, String> secrets();

  void putSecret(String name, String text);
}
