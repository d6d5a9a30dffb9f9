/** The state machine that asks for replications and concludes, and its evidence. */
package dev.repfarm.study.procedure;
