/** Quantiles and probabilities. */
package dev.repfarm.stats.tails;
