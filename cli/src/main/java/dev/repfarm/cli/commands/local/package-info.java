/** Commands that need no farm. */
package dev.repfarm.cli.commands.local;
