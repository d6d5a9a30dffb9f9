package dev.repfarm.coordinator.scheduling;

/** The two clocks that a scheduler needs: one that never jumps, and the calendar's. */
public interface Timekeeper {
  Timekeeper SYSTEM =
      new Timekeeper() {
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
