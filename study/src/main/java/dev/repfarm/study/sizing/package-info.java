/** The questions of size: a stated count, or a precision. */
package dev.repfarm.study.sizing;
