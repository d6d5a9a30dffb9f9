"""A plain SimPy 4 model, which knows nothing of repfarm."""

from typing import Any, Generator

import simpy

Process = Generator[simpy.Event, Any, None]


def simulate(
    rng: Any, beds: int = 10, admissions_a_day: float = 2, mean_stay: float = 4, days: int = 100
) -> dict[str, Any]:
    """Patients come at random to a ward that opens empty, and are turned away when it is full."""
    env = simpy.Environment()
    ward = simpy.Resource(env, beds)
    occupied: list[int] = []

    def patient(stay: float) -> Process:
        with ward.request() as bed:
            yield bed
            yield env.timeout(stay)

    def arrivals() -> Process:
        while True:
            yield env.timeout(rng.exponential(1 / admissions_a_day))
            stay = rng.exponential(mean_stay)
            if ward.count < beds:
                env.process(patient(stay))

    def census() -> Process:
        while True:
            occupied.append(ward.count)
            yield env.timeout(1)

    env.process(arrivals())
    env.process(census())
    env.run(until=days)
    settled = occupied[days // 4:]
    return {"full": settled.count(beds) / len(settled), "occupied": occupied[:21]}
