/** Tables as people save them, in text or a workbook: their rows, headers and numbers. */
package dev.repfarm.study.table;
