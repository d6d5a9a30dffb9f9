/** The models that ship with repfarm. */
package dev.repfarm.worker.builtin;
