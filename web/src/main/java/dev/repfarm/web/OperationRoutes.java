package dev.repfarm.web;

import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.web.http.Reply;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.web.http.WorkPool;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What operators and their tools ask of the coordinator as a whole. */
record OperationRoutes(Coordinator coordinator, JoinDetails door, MeterSetup meters) {
  private record Join(String command, String address, boolean loopback, @Nullable String token) {}

  void addTo(Routes routes) {
    routes.get(
        "/health",
        Role.ANYONE,
        WorkPool.AT_ONCE,
        call ->
            coordinator.isFailing()
                ? Reply.json(Map.of("status", "failing")).status(503)
                : Reply.json(
                    Map.of("status", coordinator.farm().problem() == null ? "ok" : "blocked")));
    routes.get(
        "/metrics",
        Role.VIEWER,
        WorkPool.QUICK,
        call -> Reply.bytes(MeterSetup.TYPE, meters.scrape()));
    routes.get(
        "/api/v1/workers", Role.VIEWER, WorkPool.AT_ONCE, call -> Reply.json(coordinator.farm()));
    routes.get(
        "/api/v1/coordinators",
        Role.VIEWER,
        WorkPool.AT_ONCE,
        call -> Reply.json(coordinator.coordinators()));
    routes.get(
        "/api/v1/join",
        Role.VIEWER,
        WorkPool.QUICK,
        call ->
            Reply.json(
                new Join(
                    door.command(),
                    door.address(),
                    door.loopback(),
                    call.role() == Role.ADMIN ? door.token().get() : null)));
    routes.get(
        "/api/v1/openapi.yaml",
        Role.VIEWER,
        WorkPool.QUICK,
        call -> Reply.bytes("application/yaml", description()));
  }

  private static byte[] description() {
    try (InputStream in = OperationRoutes.class.getResourceAsStream("/api/openapi.yaml")) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
