/** The version that was built. */
package dev.repfarm.protocol.release;
