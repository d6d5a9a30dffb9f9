/** Checks a study, and finds the procedure for its question. */
package dev.repfarm.study.planning;
