/** Reaches the studies of a coordinator or of a data folder. */
package dev.repfarm.cli.client;
