/** Times whole commands. */
package dev.repfarm.bench.commands;
