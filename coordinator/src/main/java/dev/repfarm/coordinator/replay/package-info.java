/** Runs one replication again. */
package dev.repfarm.coordinator.replay;
