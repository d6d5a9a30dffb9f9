/** From a study file and its model's files to a checked study. */
package dev.repfarm.study.file;
