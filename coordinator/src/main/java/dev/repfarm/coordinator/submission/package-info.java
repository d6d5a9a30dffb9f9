/** Reads a study that is on this machine or was sent to it. */
package dev.repfarm.coordinator.submission;
