/** Runs a queueing network. */
package dev.repfarm.worker.network;
