/** Several variables at once. */
package dev.repfarm.stats.joint;
