/** Tokens and certificates in the data folder, and their originals in a shared store. */
package dev.repfarm.coordinator.secrets;
