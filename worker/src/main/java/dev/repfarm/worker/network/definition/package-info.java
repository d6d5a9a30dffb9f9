/** Reads and checks a queueing network. */
package dev.repfarm.worker.network.definition;
