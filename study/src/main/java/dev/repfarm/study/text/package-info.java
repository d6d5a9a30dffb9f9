/** Text and numbers as people type and read them. */
package dev.repfarm.study.text;
