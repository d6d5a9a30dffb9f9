/** The executable's entry point. */
package dev.repfarm.cli;
