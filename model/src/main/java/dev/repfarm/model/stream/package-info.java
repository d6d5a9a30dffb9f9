/**
 * Keyed uniforms, and the sampling schemes that tie replications together. Not API: it may change
 * in any release.
 */
package dev.repfarm.model.stream;
