/** The HTTP server. */
package dev.repfarm.web;
