/** The handshake at the gate, and the messages between coordinator and worker. */
package dev.repfarm.protocol.farm;
