/** Ratios of sums over cycles. */
package dev.repfarm.stats.cycles;
