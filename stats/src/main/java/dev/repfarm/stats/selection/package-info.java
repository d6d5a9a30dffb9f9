/** Procedures that pick the best design. */
package dev.repfarm.stats.selection;
