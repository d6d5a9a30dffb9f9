/** Leads a procedure through the stored observations, to its next step or its result. */
package dev.repfarm.coordinator.review;
