/** Compiles users' Java models. */
package dev.repfarm.worker.compiling;
