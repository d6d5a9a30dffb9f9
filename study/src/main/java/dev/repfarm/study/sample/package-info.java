/** Replications, groups, batches and cycles, gathered in constant memory. */
package dev.repfarm.study.sample;
