/** Child processes, with their files and limits. */
package dev.repfarm.worker.children;
