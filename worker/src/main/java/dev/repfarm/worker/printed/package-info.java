/** Finds the outputs in the text that a command prints or writes. */
package dev.repfarm.worker.printed;
