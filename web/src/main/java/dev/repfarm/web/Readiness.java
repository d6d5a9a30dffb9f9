package dev.repfarm.web;

import dev.repfarm.web.http.Refusal;
import dev.repfarm.web.http.Reply;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.web.http.WorkPool;
import io.micrometer.core.instrument.Gauge;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Says whether this coordinator leads: to load balancers, commands, dashboards and Prometheus. */
final class Readiness {
  private Readiness() {}

  static void addTo(Routes routes, MeterSetup meters, BooleanSupplier leads) {
    routes.get(
        Routes.READY,
        Role.ANYONE,
        WorkPool.AT_ONCE,
        call -> {
          // The dashboard of a coordinator that has gone asks from another origin.
          call.request().response().putHeader("Access-Control-Allow-Origin", "*");
          if (!leads.getAsBoolean()) {
            throw new Refusal(503, "This coordinator does not lead.");
          }
          return Reply.json(Map.of("status", "ready"));
        });
    Gauge.builder("repfarm.leader", () -> leads.getAsBoolean() ? 1 : 0)
        .description("1 while this coordinator leads")
        .register(meters.registry());
  }
}
