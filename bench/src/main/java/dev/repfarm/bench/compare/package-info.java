/** Times the Compare screen. */
package dev.repfarm.bench.compare;
