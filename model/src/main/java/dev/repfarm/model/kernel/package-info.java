/** The event kernel and recorders behind a run. Not API: it may change in any release. */
package dev.repfarm.model.kernel;
