/** Names that users type: keywords, and the nearest match to a misspelt one. */
package dev.repfarm.protocol.names;
