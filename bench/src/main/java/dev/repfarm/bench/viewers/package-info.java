/** Measures what open dashboards cost. */
package dev.repfarm.bench.viewers;
