/** What a case of the proof is made of: a study, its figures, and truths from theory. */
package dev.repfarm.bench.cases;
