/** Runs a Java model on the kernel. */
package dev.repfarm.worker.java;
