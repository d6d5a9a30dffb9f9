/** Turns tasks into outcomes, on this machine's threads. */
package dev.repfarm.worker.running;
