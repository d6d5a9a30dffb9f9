/** A loaded model of any form, and the ways in which it can fail. */
package dev.repfarm.worker.simulator;
