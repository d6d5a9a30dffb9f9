/** What any store must do. */
package dev.repfarm.coordinator.store;
