"""Cars arrive at random at a car wash and wait in one line for any of its bays."""

from typing import Any, Generator

import simpy

import repfarm

Process = Generator[simpy.Event, Any, None]


def carwash(run: repfarm.Run) -> None:
    env = simpy.Environment()
    run.clock(lambda: env.now)

    gap = run.input("gap", repfarm.exponential(run.number("mean_gap", 5)))
    wash = run.input("wash", repfarm.exponential(run.number("mean_wash", 7)))
    bays = simpy.Resource(env, run.integer("bays", 2))
    waits = run.tally("wait")
    waiting = run.level("cars_waiting")

    def car(minutes: float) -> Process:
        arrived = env.now
        waiting.add(1)
        with bays.request() as turn:
            yield turn
            waiting.add(-1)
            waits.add(env.now - arrived)
            yield env.timeout(minutes)

    def arrivals() -> Process:
        while True:
            yield env.timeout(gap())
            if bays.count == 0:
                run.regenerate()
            # Drawn on arrival, so that a car has the same wash in every design.
            env.process(car(wash()))

    env.process(arrivals())
    env.run(until=run.length)


repfarm.serve(carwash)
