/** Measures what automatic run lengths cost. */
package dev.repfarm.bench.steady;
