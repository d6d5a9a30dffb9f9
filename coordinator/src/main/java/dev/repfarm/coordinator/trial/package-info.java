/** Tries a study on a few replications. */
package dev.repfarm.coordinator.trial;
