/** Reads YAML with the place of each value, and says how a key is declared. */
package dev.repfarm.study.keys;
