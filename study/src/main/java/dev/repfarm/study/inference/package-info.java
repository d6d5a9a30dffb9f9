/** The one estimator: intervals, differences, savings and cautions from any sample. */
package dev.repfarm.study.inference;
