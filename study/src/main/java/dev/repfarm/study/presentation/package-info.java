/** The parts from which a result is put into words: facts, tables and readings. */
package dev.repfarm.study.presentation;
