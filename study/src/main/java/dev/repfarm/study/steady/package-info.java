/** What is peculiar to steady state: the pilot, the warm-up and the length of runs. */
package dev.repfarm.study.steady;
