/** What replications gave, in memory and as stored bytes. */
package dev.repfarm.protocol.observation;
