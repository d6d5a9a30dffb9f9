/** Commands that start a coordinator or a worker. */
package dev.repfarm.cli.commands.farm;
