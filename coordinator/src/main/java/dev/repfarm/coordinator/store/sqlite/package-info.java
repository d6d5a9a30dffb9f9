/** The store in a data folder. */
package dev.repfarm.coordinator.store.sqlite;
