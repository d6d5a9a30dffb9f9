/** Moments, means and their intervals. */
package dev.repfarm.stats.estimation;
