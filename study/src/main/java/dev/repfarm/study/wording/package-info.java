/** The user's own words and units for outputs and parameters, and figures in them. */
package dev.repfarm.study.wording;
