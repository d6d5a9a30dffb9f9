/** What a result says of where and how a study ran, or why it failed. */
package dev.repfarm.study.run;
