/** The designs that a search may try: its axes, and the rules between them. */
package dev.repfarm.study.space;
