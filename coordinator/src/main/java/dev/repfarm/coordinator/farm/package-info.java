/** The gate, and the workers that have come through it. */
package dev.repfarm.coordinator.farm;
