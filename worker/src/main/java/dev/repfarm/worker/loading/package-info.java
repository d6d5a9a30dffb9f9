/** Finds the simulator for each form of model. */
package dev.repfarm.worker.loading;
