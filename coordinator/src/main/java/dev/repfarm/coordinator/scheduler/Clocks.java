package dev.repfarm.coordinator.scheduler;

/** The two clocks that a scheduler needs: one that never jumps, and the calendar's. */
public interface Clocks {
  Clocks SYSTEM =
      new Clocks() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public long epochMillis() {
          return System.currentTimeMillis();
        }
      };

  long nanos();

  long epochMillis();
}
