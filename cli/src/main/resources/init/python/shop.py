"""Through one day, customers come at random and wait in one line for any of the clerks."""

import heapq

import repfarm


def shop(run: repfarm.Run) -> None:
    # A study's designs set parameters by these names. The second argument is the default.
    free_at = [0.0] * run.integer("clerks", 2)
    closing = run.number("minutes_open", 480)

    # Give each source of randomness an input of its own.
    gap = run.input("gap", repfarm.exponential(run.number("mean_gap", 2)))
    service = run.input("service", repfarm.lognormal(run.number("mean_service", 3), 1))

    waits = run.tally("wait")
    now = gap()
    while now < closing:
        start = max(now, free_at[0])
        waits.add(start - now)
        heapq.heapreplace(free_at, start + service())
        now += gap()
    run.output("overtime", max(0, max(free_at) - closing))


repfarm.serve(shop)
