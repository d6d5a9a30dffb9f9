/** Tells open dashboards of changes. */
package dev.repfarm.web.events;
