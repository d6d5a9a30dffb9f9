/** Times the kernel and the distributions. */
package dev.repfarm.bench.models;
