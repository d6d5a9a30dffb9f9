/** The study as a value, with each key declared once. */
package dev.repfarm.study.definition;
