/** Times work through the farm's gate. */
package dev.repfarm.bench.gate;
