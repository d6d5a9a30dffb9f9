/** The tables and statements that every kind of store shares. */
package dev.repfarm.coordinator.store.sql;
