/** Runs models that are programs: processes and commands. */
package dev.repfarm.worker.programs;
