/** How a command ends. */
package dev.repfarm.cli.exit;
