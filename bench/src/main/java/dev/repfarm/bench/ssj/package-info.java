/** The same models on SSJ, as a peer. */
package dev.repfarm.bench.ssj;
