/** Leases tasks to workers, and leads each study to its end. */
package dev.repfarm.coordinator.scheduler;
