/** Batch means, and tests of their independence and normality. */
package dev.repfarm.stats.batching;
