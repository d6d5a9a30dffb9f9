/** Requests, replies and their limits. */
package dev.repfarm.web.http;
