/** Options that several commands share. */
package dev.repfarm.cli.options;
