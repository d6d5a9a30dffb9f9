package dev.repfarm.web.access;

import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.http.Refusal;
import dev.repfarm.web.http.Reply;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.web.http.WorkPool;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpServerRequest;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who is calling: by a bearer token, or by the cookie that a token or a one-time link was traded
 * for.
 */
public final class Access {
  private static final Logger LOG = LoggerFactory.getLogger(Access.class);
  static final Duration SESSION_LIFE = Duration.ofDays(30);
  static final Duration LINK_LIFE = Duration.ofMinutes(15);
  private static final String BEARER = "Bearer ";

  private record SignIn(@Nullable String token, @Nullable String code) {}

  private record Session(@Nullable Role role, @Nullable String version) {}

  private record Link(String link, long seconds) {}

  private final Path data;
  private final String version;
  private final Tokens tokens;
  private final Passes sessions;
  private final Passes codes;
  private final SecretFile sessionFile;

  /**
   * Browsers keep one cookie of a name for all of a host's ports, so each store has a name of its
   * own.
   */
  private final String cookieName;

  public Access(Secrets secrets, String version, Clock clock) {
    data = secrets.folder();
    this.version = version;
    tokens = new Tokens(secrets);
    sessions = new Passes(tokens, clock, SESSION_LIFE);
    codes = new Passes(tokens, clock, LINK_LIFE);
    sessionFile = secrets.file(Secrets.SESSIONS);
    sessionFile.read().ifPresent(sessions::restore);
    cookieName =
        "repfarm-"
            + ModelFile.hash(secrets.identity().getBytes(StandardCharsets.UTF_8)).substring(0, 8);
  }

  /** The caller's role as of now. It does not block. */
  public Role roleOf(HttpServerRequest request) {
    Optional<String> token = bearerToken(request);
    if (token.isPresent()) {
      return tokens.roleOf(token.get());
    }
    Cookie cookie = request.getCookie(cookieName);
    return cookie == null ? Role.ANYONE : sessions.roleOf(cookie.getValue());
  }

  public static Optional<String> bearerToken(HttpServerRequest request) {
    // A proxy in front may add a scheme of its own, such as Basic.
    return Optional.ofNullable(request.getHeader("Authorization"))
        .filter(header -> header.regionMatches(true, 0, BEARER, 0, BEARER.length()))
        .map(header -> header.substring(BEARER.length()).strip());
  }

  /**
   * A link, relative to the dashboard, that works once. Its code is in the fragment, which reaches
   * no proxy's log.
   */
  public String link(Role role) {
    return "sign-in.html#code=" + codes.issue(role);
  }

  public void addTo(Routes routes, Runnable rotateJoinToken) {
    routes.get("/session", Role.ANYONE, WorkPool.AT_ONCE, call -> session(call.role()));
    routes.post("/session", Role.ANYONE, WorkPool.QUICK, this::signIn);
    routes.delete("/session", Role.ANYONE, WorkPool.QUICK, this::signOut);
    routes.post("/api/v1/sign-in-links", Role.VIEWER, WorkPool.QUICK, this::makeLink);
    routes.post(
        "/api/v1/tokens/{token}/rotate",
        Role.ADMIN,
        WorkPool.QUICK,
        call -> rotate(call.part("token"), rotateJoinToken));
  }

  private Reply session(Role role) {
    return Reply.json(role == Role.ANYONE ? new Session(null, null) : new Session(role, version));
  }

  private Reply signIn(Call call) {
    SignIn offered = call.body(SignIn.class);
    String code = offered.code();
    Role role =
        code != null
            ? codes.revoke(code)
            : tokens.roleOf(Objects.requireNonNullElse(offered.token(), "").strip());
    if (role == Role.ANYONE) {
      throw new Refusal(
          401,
          code != null
              ? "This link has been used, or has lapsed. 'repfarm token --link' makes another."
              : "That is not this coordinator's token. 'repfarm token' prints it on the coordinator's machine.");
    }
    String secret = sessions.issue(role);
    saveSessions();
    return session(role).header("Set-Cookie", cookie(call, secret, SESSION_LIFE));
  }

  private Reply signOut(Call call) {
    Cookie cookie = call.request().getCookie(cookieName);
    if (cookie != null && sessions.revoke(cookie.getValue()) != Role.ANYONE) {
      saveSessions();
    }
    return Reply.empty().header("Set-Cookie", cookie(call, "", Duration.ZERO));
  }

  /**
   * It names no path, so the browser confines it to the folder of {@code session}, wherever a proxy
   * has put that.
   */
  private String cookie(Call call, String value, Duration life) {
    boolean secure =
        call.request().isSSL()
            || "https".equalsIgnoreCase(call.request().getHeader("X-Forwarded-Proto"));
    return cookieName
        + "="
        + value
        + "; Max-Age="
        + life.toSeconds()
        + "; HttpOnly; SameSite=Lax"
        + (secure ? "; Secure" : "");
  }

  private synchronized void saveSessions() {
    try {
      sessionFile.write(sessions.save());
    } catch (UncheckedIOException | StoreUnavailable e) {
      // With the disk full, people must still be able to sign in and delete studies.
      LOG.warn("This sign-in or sign-out will not outlast a restart. {}", e.getMessage());
    }
  }

  private Reply makeLink(Call call) {
    String asked = call.optional("role");
    Role role =
        asked == null ? call.role() : Call.choice("role", asked, List.of(Role.ADMIN, Role.VIEWER));
    if (!call.role().covers(role)) {
      throw new Refusal(403, "A viewer can make links only for viewers.");
    }
    return Reply.json(new Link(link(role), LINK_LIFE.toSeconds()));
  }

  private Reply rotate(String name, Runnable rotateJoinToken) {
    Path file;
    try {
      file =
          switch (name) {
            case "api" -> tokens.rotate(Role.ADMIN);
            case "viewer" -> tokens.rotate(Role.VIEWER);
            case "join" -> {
              rotateJoinToken.run();
              yield data.resolve(Secrets.JOIN_TOKEN);
            }
            default -> throw new NotFound("There is no such token. Name api, viewer or join.");
          };
    } catch (UncheckedIOException e) {
      throw new Refusal(503, "The token is unchanged. " + e.getMessage());
    }
    LOG.info("The {} token was replaced.", name);
    return Reply.json(Map.of("file", file.toString()));
  }
}
