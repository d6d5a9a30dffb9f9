/** Tasks and outcomes as bytes. */
package dev.repfarm.protocol.wire;
