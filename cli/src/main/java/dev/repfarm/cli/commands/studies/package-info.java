/** Commands that manage stored studies. */
package dev.repfarm.cli.commands.studies;
