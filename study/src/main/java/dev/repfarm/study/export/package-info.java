/** A study's observations, estimates and differences as tidy tables, in CSV, a workbook or JSON. */
package dev.repfarm.study.export;
