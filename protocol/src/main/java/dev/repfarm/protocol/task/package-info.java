/** What a worker is asked to run, and what it answers. */
package dev.repfarm.protocol.task;
