/** Joins a farm, and stays joined. */
package dev.repfarm.worker.farm;
