"""A queue's mean wait: as a function, or with CUSTOMERS and REPLICATIONS as a timed loop."""

import random
import sys
import time


def mean_wait(customers: int) -> float:
    wait = total = 0.0
    for _ in range(customers):
        wait = max(0.0, wait + random.expovariate(1) - random.expovariate(0.8))
        total += wait
    return total / customers


def timed(customers: int) -> dict[str, float]:
    start = time.perf_counter()
    return {"wait": mean_wait(customers), "seconds": time.perf_counter() - start}


if __name__ == "__main__":
    start = time.perf_counter()
    for replication in range(int(sys.argv[2])):
        random.seed(replication)
        mean_wait(int(sys.argv[1]))
    print(time.perf_counter() - start)
