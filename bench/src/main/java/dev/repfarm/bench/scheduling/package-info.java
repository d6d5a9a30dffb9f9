/** Times the scheduler and the store. */
package dev.repfarm.bench.scheduling;
