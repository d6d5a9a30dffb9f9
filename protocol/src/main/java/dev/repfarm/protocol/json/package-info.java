/** The one JSON dialect. */
package dev.repfarm.protocol.json;
