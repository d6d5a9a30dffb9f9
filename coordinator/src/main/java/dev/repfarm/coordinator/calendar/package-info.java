/** Starts studies at their times. */
package dev.repfarm.coordinator.calendar;
