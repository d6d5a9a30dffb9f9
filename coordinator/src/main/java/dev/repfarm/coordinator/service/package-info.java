/** What commands and routes ask for: a coordinator, a local run, the stored studies. */
package dev.repfarm.coordinator.service;
