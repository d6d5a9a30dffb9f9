/** The result, whose names are a released format. */
package dev.repfarm.study.result;
