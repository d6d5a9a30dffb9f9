"""Gaver's queue as a plain NumPy function."""

import numpy as np


def wait(rng: np.random.Generator, customer: int = 200, mean_service: float = 10 / 9) -> float:
    """The wait of one customer at a server that starts empty, where one comes every minute."""
    walk = np.cumsum(rng.exponential(mean_service, size=customer - 1) - 1)
    return float(walk[-1] - min(0, walk.min()))
