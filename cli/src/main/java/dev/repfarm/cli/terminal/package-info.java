/** Draws results and progress as text. */
package dev.repfarm.cli.terminal;
