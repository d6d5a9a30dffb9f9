/** The routes of stored studies. */
package dev.repfarm.web.studies;
