/** What is known of an input from its distribution, and which of its draws were taken. */
package dev.repfarm.model.draws;
