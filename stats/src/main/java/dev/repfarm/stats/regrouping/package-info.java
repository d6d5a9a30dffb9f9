/** Chooses the number of batches. */
package dev.repfarm.stats.regrouping;
