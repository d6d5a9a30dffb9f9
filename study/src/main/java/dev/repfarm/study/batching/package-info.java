/** Fits the cells of long runs: batch sizes, null effects and tests for bias. */
package dev.repfarm.study.batching;
