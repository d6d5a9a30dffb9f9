/** Walsh and Fourier components of a run. */
package dev.repfarm.stats.nulleffects;
