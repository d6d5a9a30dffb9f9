/** Picks the best design among those that keep limits on means and chances. */
package dev.repfarm.study.constraints;
