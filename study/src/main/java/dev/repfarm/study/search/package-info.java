/** Finds finalists in a space of designs that is too large to list. */
package dev.repfarm.study.search;
