/** The errors that name a user's mistake. */
package dev.repfarm.study.faults;
