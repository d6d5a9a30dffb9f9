/** Puts a procedure's findings together as a result, and presents it. */
package dev.repfarm.study.conclusion;
