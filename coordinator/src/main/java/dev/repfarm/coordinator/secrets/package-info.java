/** Tokens and certificates in the data folder. */
package dev.repfarm.coordinator.secrets;
