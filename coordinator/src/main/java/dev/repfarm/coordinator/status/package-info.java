/** What is reported of studies, schedules and workers. */
package dev.repfarm.coordinator.status;
