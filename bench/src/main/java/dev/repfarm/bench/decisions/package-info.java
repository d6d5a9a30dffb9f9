/** The proof of constraints, of the cheapest way to select, and of search. */
package dev.repfarm.bench.decisions;
