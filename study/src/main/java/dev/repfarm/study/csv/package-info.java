/** Observations in CSV, read and written. */
package dev.repfarm.study.csv;
