/** The question of which design is best. */
package dev.repfarm.study.selection;
