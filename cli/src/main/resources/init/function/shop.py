"""A model is any function. A study's designs set its arguments, by name."""

import heapq
from typing import Any


def simulate(
    rng: Any, clerks: int = 2, mean_gap: float = 2, mean_service: float = 3, closing: float = 480
) -> dict[str, Any]:
    """Through one day, customers come at random and wait in one line for any of the clerks."""
    # rng has the methods of NumPy's Generator. To use another generator, take `seed` instead.
    free_at = [0.0] * clerks
    waits = []
    now = rng.exponential(mean_gap)
    while now < closing:
        start = max(now, free_at[0])
        waits.append(start - now)
        heapq.heapreplace(free_at, start + rng.gamma(9, mean_service / 9))
        now += rng.exponential(mean_gap)
    return {
        "wait": sum(waits) / len(waits) if waits else None,
        "overtime": max(0, max(free_at) - closing),
    }
