/** The store in PostgreSQL, which also chooses the coordinator that leads. */
package dev.repfarm.coordinator.store.postgres;
