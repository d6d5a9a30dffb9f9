package dev.repfarm.web.http;

import dev.repfarm.protocol.names.Keyword;

/** What a caller may do. Each role may do all that those before it may. */
public enum Role implements Keyword {
  ANYONE,
  VIEWER,
  ADMIN;

  public boolean covers(Role needed) {
    return compareTo(needed) >= 0;
  }
}
