/** Measures coverage and correct selection against known truths. */
package dev.repfarm.bench.proof;
