/** Starts repfarm for a benchmark. */
package dev.repfarm.bench.process;
