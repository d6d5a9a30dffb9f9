/** Outputs over time: a mean and an interval at each point, and their tables. */
package dev.repfarm.study.curves;
