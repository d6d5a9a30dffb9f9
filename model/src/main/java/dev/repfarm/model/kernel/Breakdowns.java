package dev.repfarm.model.kernel;

import dev.repfarm.model.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The failures and repairs of a resource's servers. They are worked out when somebody asks, and not
 * as events, which would keep a run from ever ending. As a recorder it is the availability.
 */
final class Breakdowns extends Accumulator {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int MOST_CHANGES_AT_ONE_TIME = 1_000_000;

  private final String name;
  private final Clock clock;
  private final List<Condition> conditions = new ArrayList<>();
  private final int firstServers;
  private @Nullable Input up;
  private @Nullable Input repair;
  private boolean byWear;
  private int onDuty;
  private double knownUntil;
  private double timeUp;
  private double timeOnDuty;

  /** One server's state. Its draws go by its number, so designs share them. */
  private static final class Condition {
    long failures;
    boolean broken;
    boolean working;
    double changesAt = NEVER;

    /** The work that an idle server has left in it, where only work counts. */
    double life;
  }

  Breakdowns(String name, Clock clock, int firstServers) {
    this.name = name;
    this.clock = clock;
    this.firstServers = firstServers;
    knownUntil = clock.now();
  }

  void begin(Input timesUp, Input repairs, boolean onlyWhileWorking) {
    if (up != null) {
      throw new IllegalStateException("'" + name + "' can have only one kind of breakdown");
    }
    catchUp();
    up = Objects.requireNonNull(timesUp);
    repair = Objects.requireNonNull(repairs);
    byWear = onlyWhileWorking;
    for (int server = 0; server < conditions.size(); server++) {
      renew(server, clock.now());
    }
  }

  /** The servers with the lowest numbers are those on duty. */
  void setOnDuty(int servers) {
    catchUp();
    onDuty = servers;
    while (conditions.size() < servers) {
      conditions.add(new Condition());
      if (up != null) {
        renew(conditions.size() - 1, clock.now());
      }
    }
  }

  boolean isBroken(int server) {
    return conditions.get(server).broken;
  }

  void setWorking(int server, boolean working) {
    Condition condition = conditions.get(server);
    condition.working = working;
    if (byWear && !condition.broken) {
      if (!working) {
        condition.life = condition.changesAt - clock.now();
      }
      condition.changesAt = working ? clock.now() + condition.life : NEVER;
    }
  }

  double nextChange() {
    double next = NEVER;
    for (Condition condition : conditions) {
      next = Math.min(next, condition.changesAt);
    }
    return next;
  }

  /** How often the server has failed, repairs that took no time included. */
  long failures(int server) {
    return conditions.get(server).failures;
  }

  /** Brings every server's state up to now. */
  void catchUp() {
    double now = clock.now();
    for (int server = 0; up != null && server < conditions.size(); server++) {
      double down = timeDownUntil(server, now);
      timeUp -= server < onDuty ? down : 0;
    }
    timeUp += onDuty * (now - knownUntil);
    timeOnDuty += onDuty * (now - knownUntil);
    knownUntil = now;
  }

  private double timeDownUntil(int server, double now) {
    Condition condition = conditions.get(server);
    double down = 0;
    double since = knownUntil;
    for (int atOneTime = 0; condition.changesAt <= now; ) {
      Clock.checkInterrupt();
      double time = condition.changesAt;
      atOneTime = time > since ? 0 : atOneTime + 1;
      if (atOneTime > MOST_CHANGES_AT_ONE_TIME) {
        throw new IllegalStateException(
            "'" + name + "' fails and is repaired with no time passing");
      }
      if (condition.broken) {
        down += time - since;
        renew(server, time);
      } else {
        condition.broken = true;
        condition.changesAt = time + draw(repair, server, condition.failures++);
      }
      since = time;
    }
    return condition.broken ? down + (now - since) : down;
  }

  private void renew(int server, double time) {
    Condition condition = conditions.get(server);
    condition.broken = false;
    condition.life = draw(up, server, condition.failures);
    condition.changesAt = byWear && !condition.working ? NEVER : time + condition.life;
  }

  private static double draw(@Nullable Input input, int server, long failure) {
    double time = Objects.requireNonNull(input).drawFor(server, failure);
    return Clock.delay("A time up, or a repair,", Math.max(0, time));
  }

  @Override
  double sum() {
    catchUp();
    return timeUp / firstServers;
  }

  @Override
  double count() {
    catchUp();
    return timeOnDuty / firstServers;
  }

  @Override
  void restart() {
    catchUp();
    timeUp = 0;
    timeOnDuty = 0;
  }
}
