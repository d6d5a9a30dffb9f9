/**
 * Quantile functions that give the same bits on every machine. Not API: it may change in any
 * release.
 */
package dev.repfarm.model.numeric;
