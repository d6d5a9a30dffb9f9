/** Finds the end of a transient, and tests what is left of it. */
package dev.repfarm.stats.warmup;
