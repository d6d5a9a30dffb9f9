/** Where a search looks next. */
package dev.repfarm.stats.search;
