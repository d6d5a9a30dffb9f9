/** Runs users' Java models in JVMs of their own. */
package dev.repfarm.worker.hosting;
