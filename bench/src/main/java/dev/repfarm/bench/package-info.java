/** Starts a benchmark or the proof. */
package dev.repfarm.bench;
