/** Draws a result as one HTML file. */
package dev.repfarm.web.report;
