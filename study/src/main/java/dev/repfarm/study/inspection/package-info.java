/** Questions put to stored studies afterwards: histograms, and contrasts between them. */
package dev.repfarm.study.inspection;
