/** Times studies of many designs. */
package dev.repfarm.bench.designs;
