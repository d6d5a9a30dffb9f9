/** Regression on control variates. */
package dev.repfarm.stats.controls;
