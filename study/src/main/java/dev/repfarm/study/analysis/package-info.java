/** Observations made elsewhere: what each column is for, and the rows as a study's evidence. */
package dev.repfarm.study.analysis;
