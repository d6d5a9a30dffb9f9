/** Readies a machine for a model: its setup, its interpreter, and the packages that it requires. */
package dev.repfarm.worker.environments;
