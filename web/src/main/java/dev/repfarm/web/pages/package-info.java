/** Serves the dashboard's files. */
package dev.repfarm.web.pages;
