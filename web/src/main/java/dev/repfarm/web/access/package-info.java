/** Who is calling, and what they may do. */
package dev.repfarm.web.access;
