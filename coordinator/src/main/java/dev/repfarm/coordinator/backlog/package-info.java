/** Which replications are wanted, out with workers or back, and how they are cut up. */
package dev.repfarm.coordinator.backlog;
