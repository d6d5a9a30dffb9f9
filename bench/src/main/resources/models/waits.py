"""A queue's mean wait: as a model, or with CUSTOMERS and REPLICATIONS as a timed loop."""

import random
import sys
import time

import repfarm


def mean_wait(customers: int) -> float:
    wait = total = 0.0
    for _ in range(customers):
        wait = max(0.0, wait + random.expovariate(1) - random.expovariate(0.8))
        total += wait
    return total / customers


def model(run: repfarm.Run) -> None:
    start = time.perf_counter()
    run.output("wait", mean_wait(run.integer("customers")))
    run.output("seconds", time.perf_counter() - start)


if len(sys.argv) == 1:
    repfarm.serve(model)
else:
    start = time.perf_counter()
    for replication in range(int(sys.argv[2])):
        random.seed(replication)
        mean_wait(int(sys.argv[1]))
    print(time.perf_counter() - start)
