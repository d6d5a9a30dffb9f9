/** Times models that are programs. */
package dev.repfarm.bench.programs;
