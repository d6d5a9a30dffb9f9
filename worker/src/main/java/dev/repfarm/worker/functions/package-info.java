/** Runs a plain Python or R function as a model, and reads its parameters from its signature. */
package dev.repfarm.worker.functions;
