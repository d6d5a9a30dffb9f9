"""Write a repfarm model in Python 3.9 or newer, with the standard library alone.

    import repfarm

    def model(run: repfarm.Run) -> None:
        demand = run.input("demand", repfarm.lognormal(100, 30))
        run.output("sold", min(demand(), run.number("stock", 110)))

    repfarm.serve(model)

Inputs draw the same uniforms as a Java model's inputs of the same names, so the model gets
common random numbers, every sampling scheme and automatic controls. Recorders cut the warm-up,
batches and cycles by the model's clock.

This file is part of repfarm, under the Apache License 2.0. Copy it freely.
"""

from __future__ import annotations

import bisect
import functools
import itertools
import json
import math
import os
import random
import sys
from typing import Any, Callable, Dict, Iterator, Mapping, NamedTuple, Optional, Sequence, Union

_MODEL_FOLDER = os.getcwd()
_MOST_GAUGES = 6
_MOST_WEIGHED_INPUTS = 12
_MOST_REMEMBERED = 1_000_000

# Uniforms. These must give the same bits as the Java package dev.repfarm.model.stream.

_WORD = (1 << 64) - 1
_GAMMA = 0x9E3779B97F4A7C15
_CELLS = 1 << 52
_SHUFFLE_ROUNDS = 4
_SCRAMBLE_ROUNDS = 2

# Gives the cell, of 2^52 in the unit interval, that holds the draw with this index.
_Cells = Callable[[int], int]


def _word(key: int, index: int) -> int:
    """One word of SplitMix64."""
    z = (key + (index + 1) * _GAMMA) & _WORD
    z = ((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9) & _WORD
    z = ((z ^ (z >> 27)) * 0x94D049BB133111EB) & _WORD
    return z ^ (z >> 31)


def _child(key: int, label: int) -> int:
    return _word(key ^ (label & _WORD), 0)


@functools.lru_cache(maxsize=4096)
def _label(name: str) -> int:
    """64-bit FNV-1a."""
    label = 0xCBF29CE484222325
    for byte in name.encode():
        label = ((label ^ byte) * 0x100000001B3) & _WORD
    return label


def _below(word: int, bound: int) -> int:
    return (word >> 1) * bound >> 63


def _shuffle(key: int, member: int, size: int) -> int:
    bits = (size - 1).bit_length()
    words = [_word(key, step) for step in range(_SHUFFLE_ROUNDS)]
    place = member
    while True:
        for word in words:
            place = (place * (word | 1) + (word >> 32)) & ((1 << bits) - 1)
            place ^= place >> (bits // 2 + 1)
        if place < size:
            return (place + _below(_word(key, _SHUFFLE_ROUNDS), size)) % size


def _jitter(key: int, member: int, stratum: int, width: int) -> int:
    return stratum * width + _below(_word(key, _SHUFFLE_ROUNDS + 1 + member), width)


def _rotation(key: int, member: int, shifts: int, reflected: bool) -> _Cells:
    """Being pure arithmetic, this also takes a NumPy array of indices."""
    shift = _CELLS // shifts * (member // 2 if reflected else member)
    mirror = _CELLS - 1 if reflected and member % 2 else 0
    return lambda index: (((_word(key, index) >> 12) + shift) & (_CELLS - 1)) ^ mirror


def _latin_hypercube(key: int, member: int, size: int) -> _Cells:
    def cell(index: int) -> int:
        draw_key = _word(key, index)
        return _jitter(draw_key, member, _shuffle(draw_key, member, size), _CELLS // size)

    return cell


def _sobol(key: int, member: int, size: int, directions: list[list[int]]) -> _Cells:
    bits = (size - 1).bit_length()
    point = _shuffle(_child(key, -1), member, size)
    set_bits = [bit for bit in range(bits) if point >> bit & 1]

    def cell(index: int) -> int:
        draw_key = _word(key, index)
        if index >= len(directions):
            return _word(draw_key, member) >> 12
        digits = 0
        for bit in set_bits:
            digits ^= directions[index][bit]
        for step in range(_SCRAMBLE_ROUNDS):
            word = _word(draw_key, step)
            digits = ((digits ^ digits * (word & ~1)) + (word >> 32)) & ((1 << bits) - 1)
        stratum = int(f"{digits:0{bits}b}"[::-1], 2)
        return _jitter(draw_key, member, stratum, _CELLS >> bits)

    return cell


def _place(request: dict[str, Any], name: str, private: bool) -> tuple[str, int, int, int]:
    """The scheme, the key of the input in this group, this member, and the group's size."""
    sampling = request.get("sampling", {"scheme": "independent", "group": 1})
    group, member = divmod(request["replication"], sampling["group"])
    series_key = int(request["streams"][16:] if private else request["streams"][:16], 16)
    key = _child(_child(series_key, group), _label(name))
    return sampling["scheme"], key, member, sampling["group"]


def _cells(request: dict[str, Any], name: str, private: bool) -> _Cells:
    scheme, key, member, size = _place(request, name, private)
    if scheme in ("independent", "rotation"):
        return _rotation(key, member, size, False)
    if scheme in ("antithetic", "rotation-antithetic"):
        return _rotation(key, member, size // 2, True)
    if scheme == "latin-hypercube":
        return _latin_hypercube(key, member, size)
    if scheme == "sobol":
        return _sobol(key, member, size, request["directions"])
    raise ValueError(f"This repfarm.py is too old for {scheme} sampling. Replace it.")


# Quantiles of the gamma and the beta. Both are found on a scale y where the density is
# log-concave and the tails are nearly straight: the gamma's logarithm, and the beta's logit.

_NODES_PER_LOGIT = 32
_SMOOTH_SHAPE = 0.2
_LARGEST_SHAPE = 1e9

# At y, the logarithms of the chance below, of the chance above, and of the density.
_Tails = Callable[[float], "tuple[float, float, float]"]


def _continued_fraction(first: float, terms: Iterator[tuple[float, float]]) -> float:
    """first + a1 / (b1 + a2 / (b2 + ...)), by Lentz's method."""
    value = upper = first
    lower = 0.0
    for a, b in terms:
        lower = 1 / ((b + a * lower) or 1e-300)
        upper = (b + a / upper) or 1e-300
        value *= upper * lower
        if abs(upper * lower - 1) < 1e-15:
            break
    return value


def _log_complement(log_chance: float) -> float:
    return math.log(max(-math.expm1(log_chance), 1e-300))


def _gamma_tails(shape: float, y: float) -> tuple[float, float, float]:
    x = math.exp(y)
    density = shape * y - x - math.lgamma(shape)
    if x > shape + 1:
        terms = ((n * (shape - n), x + 2 * n + 1 - shape) for n in itertools.count(1))
        above = density - math.log(_continued_fraction(x + 1 - shape, terms))
        return _log_complement(above), above, density
    total = term = 1 / shape
    for n in itertools.count(1):
        term *= x / (shape + n)
        total += term
        if term < total * 1e-17:
            break
    below = density + math.log(total)
    return below, _log_complement(below), density


def _log_logistic(y: float) -> float:
    return min(y, 0) - math.log1p(math.exp(-abs(y)))


def _beta_tails(a: float, b: float, y: float) -> tuple[float, float, float]:
    if y > math.log((a + 1) / (b + 1)):
        above, density = _beta_near_tail(b, a, -y)
        return _log_complement(above), above, density
    below, density = _beta_near_tail(a, b, y)
    return below, _log_complement(below), density


def _beta_near_tail(a: float, b: float, y: float) -> tuple[float, float]:
    x = math.exp(_log_logistic(y))

    def terms() -> Iterator[tuple[float, float]]:
        for m in itertools.count():
            yield -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)), 1
            yield (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2)), 1

    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    density = a * _log_logistic(y) + b * _log_logistic(-y) - log_beta
    return density - math.log(a * _continued_fraction(1, terms())), density


def _solve(tails: _Tails, logit: float, y: float, high: float) -> tuple[float, float]:
    """The y whose chance has this logit, and its slope: Newton's method, within a bracket."""
    low = -math.inf
    slope = 0.0
    for _ in range(200):
        below, above, density = tails(y)
        excess = below - above - logit
        slope = math.exp(below + above - density)
        low, high = (low, y) if excess > 0 else (y, high)
        if abs(excess) < 1e-9 or high - low < 1e-14:
            return y - excess * slope, slope
        y -= excess * slope
        if not low < y < high:
            y = (low + high) / 2
    return y, slope


def _inverse(tails: _Tails, start: float, high: float, smooth: bool) -> Callable[[float], float]:
    """From a uniform to y. A cubic joins fixed nodes, each solved when it is first needed."""

    @functools.lru_cache(maxsize=None)
    def node(k: int) -> tuple[float, float]:
        y, slope = _solve(tails, k / _NODES_PER_LOGIT, start, high)
        return y, slope / _NODES_PER_LOGIT

    def inverse(u: float) -> float:
        logit = math.log(u / (1 - u))
        if not smooth:
            return _solve(tails, logit, start, high)[0]
        k = math.floor(logit * _NODES_PER_LOGIT)
        t = logit * _NODES_PER_LOGIT - k
        (y0, m0), (y1, m1) = node(k), node(k + 1)
        rise = y1 - y0
        return y0 + t * (m0 + t * (3 * rise - 2 * m0 - m1 + t * (m0 + m1 - 2 * rise)))

    return inverse


# Distributions


class Distribution(NamedTuple):
    """A quantile function. With its exact mean and variance, its inputs serve as controls."""

    quantile: Callable[[float], float]
    mean: float = math.nan
    variance: float = math.nan


def _require(valid: bool, rule: str, *given: object) -> None:
    if not valid:
        raise ValueError(f"{rule}, not {', '.join(map(repr, given))}")


def constant(value: float) -> Distribution:
    return uniform(value, value)


def uniform(low: float, high: float) -> Distribution:
    _require(0 <= high - low < math.inf, "A uniform needs low <= high", low, high)
    width = high - low
    return Distribution(lambda u: low + width * u, low + width / 2, width * width / 12)


def exponential(mean: float) -> Distribution:
    """Takes the mean, which is one over the rate."""
    _require(0 < mean < math.inf, "An exponential's mean must be positive", mean)
    return Distribution(lambda u: -mean * math.log(1 - u), mean, mean * mean)


@functools.lru_cache(maxsize=1)
def _standard_normal() -> Callable[[float], float]:
    import statistics  # Slow to import, and many models have no use for it.

    return statistics.NormalDist().inv_cdf


def normal(mean: float, sd: float) -> Distribution:
    _require(0 <= sd < math.inf, "A normal's sd must be 0 or more", sd)
    standard = _standard_normal()
    return Distribution(lambda u: mean + sd * standard(u), mean, sd * sd)


def lognormal(mean: float, sd: float) -> Distribution:
    """Takes its own mean and standard deviation, not those of its logarithm."""
    _require(0 < mean < math.inf and sd >= 0, "A lognormal needs mean > 0 and sd >= 0", mean, sd)
    log_variance = math.log1p((sd / mean) ** 2)
    logarithm = normal(math.log(mean) - log_variance / 2, math.sqrt(log_variance)).quantile
    return Distribution(lambda u: math.exp(logarithm(u)), mean, sd * sd)


def triangular(low: float, mode: float, high: float) -> Distribution:
    _require(low <= mode <= high, "A triangular needs low <= mode <= high", low, mode, high)
    width, rise, fall = high - low, mode - low, high - mode

    def quantile(u: float) -> float:
        if u * width < rise:
            return low + math.sqrt(u * width * rise)
        return high - math.sqrt((1 - u) * width * fall)

    return Distribution(quantile, (low + mode + high) / 3, (width * width - rise * fall) / 18)


def weibull(shape: float, scale: float) -> Distribution:
    _require(shape >= 0.05 and scale > 0, "A Weibull needs shape >= 0.05, scale > 0", shape, scale)
    mean = scale * math.gamma(1 + 1 / shape)
    variance = scale * scale * math.gamma(1 + 2 / shape) - mean * mean
    return Distribution(lambda u: scale * math.pow(-math.log(1 - u), 1 / shape), mean, variance)


@functools.lru_cache(maxsize=256)
def _log_gamma_quantile(shape: float) -> Callable[[float], float]:
    beyond = math.log(shape + 12 * math.sqrt(shape) + 60)
    return _inverse(functools.partial(_gamma_tails, shape), math.log(shape), beyond, True)


def gamma(shape: float, scale: float) -> Distribution:
    """Its mean is shape times scale."""
    valid = 0 < shape <= _LARGEST_SHAPE and 0 < scale < math.inf
    _require(valid, "A gamma needs a shape from 0 to 1e9, and scale > 0", shape, scale)
    logarithm = _log_gamma_quantile(shape)
    return Distribution(lambda u: scale * math.exp(logarithm(u)), shape * scale, shape * scale**2)


@functools.lru_cache(maxsize=256)
def _logit_beta_quantile(a: float, b: float) -> Callable[[float], float]:
    tails = functools.partial(_beta_tails, a, b)
    return _inverse(tails, math.log(a / b), math.inf, min(a, b) >= _SMOOTH_SHAPE)


def beta(a: float, b: float, low: float = 0, high: float = 1) -> Distribution:
    """Its mean lies a / (a + b) of the way from low to high."""
    valid = 0 < a <= _LARGEST_SHAPE and 0 < b <= _LARGEST_SHAPE and 0 <= high - low < math.inf
    _require(valid, "A beta needs shapes from 0 to 1e9, and low <= high", a, b, low, high)
    logit, share, width = _logit_beta_quantile(a, b), a / (a + b), high - low
    return Distribution(
        lambda u: low + width * math.exp(_log_logistic(logit(u))),
        low + width * share,
        width * width * share * (1 - share) / (a + b + 1),
    )


def bernoulli(p: float) -> Distribution:
    """1 with probability p, and otherwise 0."""
    _require(0 <= p <= 1, "A Bernoulli's p must be from 0 to 1", p)
    return Distribution(lambda u: 1 if u > 1 - p else 0, p, p * (1 - p))


def discrete(values: Sequence[float], weights: Sequence[float]) -> Distribution:
    """One of the values, with chances in proportion to the weights."""
    valid = len(values) == len(weights) > 0 and min(weights) >= 0 and sum(weights) > 0
    _require(valid, "A discrete needs a weight of 0 or more for each value", values, weights)
    # Rising values make antithetic draws opposites.
    pairs = sorted(pair for pair in zip(values, weights) if pair[1] > 0)
    edges = list(itertools.accumulate(weight for _, weight in pairs))
    total = edges.pop()
    mean = math.fsum(value * weight for value, weight in pairs) / total
    variance = math.fsum((value - mean) ** 2 * weight for value, weight in pairs) / total
    varies = pairs[0][0] != pairs[-1][0]
    return Distribution(
        lambda u: pairs[bisect.bisect_left(edges, u * total)][0], mean, variance if varies else 0
    )


def empirical(observed: Sequence[float]) -> Distribution:
    """One of the observed values, all equally likely."""
    return discrete(observed, [1] * len(observed))


@functools.lru_cache(maxsize=64)
def poisson(mean: float) -> Distribution:
    _require(0 <= mean <= 1e6, "A Poisson's mean must be from 0 to a million", mean)
    if mean == 0:
        return discrete([0], [1])
    reach = 10 * math.sqrt(mean) + 20  # Beyond it lies less than one cell of probability.
    counts = range(max(0, int(mean - reach)), int(mean + reach))
    chances = [math.exp(k * math.log(mean) - mean - math.lgamma(k + 1)) for k in counts]
    return Distribution(discrete(counts, chances).quantile, mean, mean)


# Inputs and recorders


class Input:
    """A named stream of draws. Call it for the next."""

    def __init__(self, run: Run, distribution: Distribution, cells: _Cells) -> None:
        self._run = run
        self._quantile, self._mean, self._variance = distribution
        self._cells = cells
        self._draws = 0
        self._draws_at_cut = 0
        self._deviation = 0.0
        self._taken: Optional[set[int]] = None
        self._taken_in_order = 0
        self._repeats = 0
        self._repeated = 0.0
        self._true_mean = self._mean
        # For each of the run's gauges, the deviations weighed by its value and by its being empty.
        self._weighed: Optional[list[float]] = None
        self._squares = 0.0

    def __call__(self) -> float:
        return self._draw(self._draws)

    def draw_for(self, entity: int, visit: int = 0) -> float:
        """The draw of one visit of one entity, in whatever order a design serves them.

        Asking again gives the same draw. Do not also call the input itself.
        """
        if self._taken is None or len(self._taken) > _MOST_REMEMBERED:
            self._taken_in_order = self._draws if self._taken is None else 0
            self._taken = set()
        return self._draw((entity + visit * _GAMMA) & _WORD)

    def _draw(self, index: int) -> float:
        if self._run._edges:
            self._run._now()
        value = self._quantile((self._cells(index) + 0.5) / _CELLS)
        self._draws += 1
        self._deviation += value - self._mean
        if self._taken is not None:
            if index in self._taken or index < self._taken_in_order:
                self._repeats += 1
                self._repeated += value - self._mean
                return value
            self._taken.add(index)
        if self._weighed is not None and self._run._gauges:
            self._weigh(value - self._true_mean, self._weighed)
        return value

    def _weigh(self, deviation: float, sums: list[float]) -> None:
        self._squares += deviation * deviation - self._variance
        place = 0
        for level in self._run._gauges.values():
            sums[place] += deviation * level._value
            if level._value <= 0:
                sums[place + 1] += deviation
            place += 2

    def _extras(self, name: str) -> dict[str, float]:
        """What the control since the last cut does not show. Call it before `_cut`."""
        extras = {}
        if self._weighed is not None and self._run._gauges:
            if getattr(self._quantile, "__module__", "") == __name__:
                extras[f"state:{name} squared"] = self._squares
            for place, gauge in enumerate(self._run._gauges):
                extras[f"state:{name} by {gauge}"] = self._weighed[2 * place]
                extras[f"state:{name} by {gauge} at its limit"] = self._weighed[2 * place + 1]
            self._weighed, self._squares = [0.0] * len(self._weighed), 0.0
        if self._repeats or self._true_mean != self._mean:
            fresh = self._draws - self._draws_at_cut - self._repeats
            extras["shift:" + name] = -self._repeated - fresh * (self._true_mean - self._mean)
            if self._repeats:
                extras["repeats:" + name] = self._repeats
            if self._true_mean != self._mean:
                extras["true-mean:" + name] = self._true_mean
            self._repeats, self._repeated = 0, 0.0
        return extras

    def _cut(self) -> tuple[float, float]:
        """The control since the last cut, and its square less that square's expectation."""
        deviation, draws = self._deviation, self._draws - self._draws_at_cut
        self._deviation, self._draws_at_cut = 0.0, self._draws
        return deviation, deviation * deviation - draws * self._variance


_checked_means: dict[tuple[float, ...], float] = {}


def _mean_by_quantiles(distribution: Distribution) -> float:
    """The mean of a user's own distribution: the one stated, unless its quantiles give another."""
    quantile, mean, variance = distribution
    key = (mean, variance, quantile(0.41), quantile(0.99993))
    if key not in _checked_means:
        # Midpoints of panels that halve towards both ends, at two finenesses to bound the error.
        rough, fine = (
            sum(
                (quantile(u) + quantile(1 - u)) / 2 ** (halving + 1) / points
                for halving in range(1, 41)
                for points in [max(8, most >> (halving // 2))]
                for u in ((1 + (k + 0.5) / points) / 2 ** (halving + 1) for k in range(points))
            )
            for most in (500, 2048)
        )
        wrong = abs(fine - mean) > 0.005 * math.sqrt(variance) + 4 * abs(fine - rough)
        _checked_means[key] = fine if wrong else mean
    return _checked_means[key]


class _Recorder:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._sum = 0.0
        self._count = 0

    def _cut(self, start: float, end: float) -> dict[str, float]:
        """The sum and the count of a row. Unless a subclass differs, the count is the time."""
        total, self._sum = float(self._sum), 0.0
        return {"sum": total, "count": end - start}


class Tally(_Recorder):
    """The average of separate values, such as waits. With none it is missing, and never 0."""

    def add(self, value: float) -> None:
        self._run._now()
        self._sum += value
        self._count += 1

    def _cut(self, start: float, end: float) -> dict[str, float]:
        count, self._count = self._count, 0
        return {**super()._cut(start, end), "count": count}


class Rate(_Recorder):
    """A total for each unit of time, such as throughput."""

    def add(self, amount: float = 1) -> None:
        self._run._now()
        self._sum += amount


class Level(_Recorder):
    """The average over time of a quantity, such as a queue's length."""

    def __init__(self, run: Run, initial: float) -> None:
        super().__init__(run)
        self._value = initial
        self._since = run._now()

    @property
    def value(self) -> float:
        return self._value

    def set(self, value: float) -> None:
        self._hold_until(self._run._now())
        self._value = value

    def add(self, change: float) -> None:
        self.set(self._value + change)

    def _hold_until(self, time: float) -> None:
        if time < self._since:
            raise ValueError(f"The clock went back from {self._since} to {time}")
        self._sum += self._value * (time - self._since)
        self._since = time

    def _cut(self, start: float, end: float) -> dict[str, float]:
        self._hold_until(end)
        return super()._cut(start, end)


class _Parameters(Dict[str, Any]):
    """A design's parameters, which notes those that are read. Taking them all reads them all."""

    def __init__(self, values: dict[str, Any], read: set[str]) -> None:
        super().__init__(values)
        self._read = read

    def __getitem__(self, name: str) -> Any:
        self._read.add(name)
        return super().__getitem__(name)

    def get(self, name: str, default: Any = None) -> Any:
        self._read.add(name)
        return super().get(name, default)

    def pop(self, name: str, *default: Any) -> Any:
        self._read.add(name)
        return super().pop(name, *default)

    def setdefault(self, name: str, default: Any = None) -> Any:
        self._read.add(name)
        return super().setdefault(name, default)

    def __iter__(self) -> Iterator[str]:
        # With this overridden, `**` and dict() go through __getitem__.
        return super().__iter__()

    def items(self) -> Any:
        self._read.update(self)
        return super().items()

    def values(self) -> Any:
        self._read.update(self)
        return super().values()

    def __reduce__(self) -> Any:
        return dict, (list(self.items()),)


def _plain(name: str, value: Any) -> Any:
    """An output as JSON holds it: a number, None, or a curve as a list or a map of those."""
    if value is None or type(value) is float:
        return value
    try:
        if hasattr(value, "items"):
            return {repr(float(at)): _point(point) for at, point in value.items()}
        if isinstance(value, str) or getattr(value, "ndim", 1) == 0:
            return float(value)
        if not hasattr(value, "__len__"):
            return _point(value)
        points = [_point(point) for point in value]
        # An array of one number has always counted as that number.
        return points[0] if hasattr(value, "ndim") and len(points) == 1 else points
    except (TypeError, ValueError):
        raise TypeError(
            f"The output '{name}' is {value!r:.80}."
            " It must be a number, a list of numbers, or a map from time to number."
        ) from None


def _point(value: Any) -> Optional[float]:
    return None if value is None or type(value).__name__ == "NAType" else float(value)


class _CyclesFinished(BaseException):
    """Unwinds the model after its last cycle, past any `except Exception`."""


class Run:
    """One replication, as its model sees it."""

    def __init__(self, request: dict[str, Any]) -> None:
        self.design: str = request["design"]
        self.replication: int = request["replication"]
        self.seed: int = request["seed"]
        self._request = request
        self._read: set[str] = set()
        self._honoured: set[str] = set()
        self._inputs: set[str] = set()
        self._controls: dict[str, Any] = {}  # Inputs, and the like that generators make.
        self._generators: dict[str, Any] = {}
        self._deviations: dict[str, float] = {}
        self._recorders: dict[str, _Recorder] = {}
        self._gauges: dict[str, Level] = {}  # The levels by which draws are weighed.
        self._gauges_at_cut: dict[str, float] = {}
        self._values: dict[str, Optional[float]] = {}
        self._curves: dict[str, Any] = {}
        self._ignored: list[str] = []  # What a function returned that is no number.
        self._clock: Optional[Callable[[], float]] = None
        self._edges: list[float] = []  # Where rows have still to be cut, latest first.
        self._rows: list[dict[str, Any]] = []
        self._row_start = 0.0
        self._marks = 0
        self._first_mark = 0.0
        self._end: Optional[float] = None

    @functools.cached_property
    def parameters(self) -> dict[str, Any]:
        """All the design's parameters, by name."""
        return _Parameters(self._request["parameters"], self._read)

    def generator(self, name: str = "") -> Any:
        """Stands in for NumPy's Generator, and draws from inputs. Each name is a stream apart."""
        if name not in self._generators:
            import repfarm_generator

            self._honoured.update(("streams", "sampling"))
            self._generators[name] = repfarm_generator.create(self, name or "rng")
        return self._generators[name]

    def parameter(self, name: str, default: Any = None) -> Any:
        """The design's value, as the study file gives it. With no default it is required."""
        self._read.add(name)
        value = self._request["parameters"].get(name, default)
        if value is None:
            raise ValueError(f"The parameter '{name}' has no value. Give it one in the study.")
        return value

    def number(self, name: str, default: Optional[float] = None) -> float:
        value = self.parameter(name, default)
        _require(type(value) in (int, float), f"The parameter '{name}' must be a number", value)
        return float(value)

    def integer(self, name: str, default: Optional[int] = None) -> int:
        value = self.number(name, default)
        _require(value.is_integer(), f"The parameter '{name}' must be a whole number", value)
        return int(value)

    def input(
        self, name: str, distribution: Distribution, *, control: bool = True, private: bool = False
    ) -> Input:
        """Declares a source of randomness. Give each purpose an input of its own.

        A private input differs between designs even under common random numbers.
        """
        if name in self._inputs or name in self._deviations:
            raise ValueError(f"The input '{name}' is declared twice. Declare it once and keep it.")
        self._inputs.add(name)
        self._honoured.update(("streams", "sampling"))
        source = Input(self, distribution, _cells(self._request, name, private))
        if control and math.isfinite(distribution.mean) and 0 < distribution.variance < math.inf:
            self._controls[name] = source
            if getattr(distribution.quantile, "__module__", "") != __name__:
                source._true_mean = _mean_by_quantiles(distribution)
            if self._request.get("state") and len(self._controls) <= _MOST_WEIGHED_INPUTS:
                source._weighed = [0.0] * (2 * _MOST_GAUGES)
        return source

    def control(self, name: str, deviation: float) -> None:
        """Adds to a control of the model's own. The deviation's expectation must be exactly 0."""
        if name in self._inputs:
            raise ValueError(f"'{name}' is already an input. Give the control another name.")
        self._now()
        self._deviations[name] = self._deviations.get(name, 0.0) + float(deviation)

    def output(
        self, name: str, value: Union[None, float, Sequence[float], Mapping[float, float]]
    ) -> None:
        """Reports one number for the whole replication, or None if there is none to report.

        A list of numbers, or a map from time to number, is a curve.
        """
        self._claim(name)
        plain = _plain(name, value)
        (self._curves if isinstance(plain, (list, dict)) else self._values)[name] = plain

    def tally(self, name: str) -> Tally:
        self._claim(name)
        self._recorders[name] = tally = Tally(self)
        return tally

    def level(self, name: str, initial: float = 0) -> Level:
        self._claim(name)
        self._recorders[name] = level = Level(self, initial)
        if self._request.get("state") and len(self._gauges) < _MOST_GAUGES:
            self._gauges[name] = level
            self._gauges_at_cut[name] = initial
        return level

    def rate(self, name: str) -> Rate:
        self._claim(name)
        self._recorders[name] = rate = Rate(self)
        return rate

    def clock(self, now: Callable[[], float]) -> None:
        """Tells recorders the simulated time, as in `run.clock(lambda: env.now)`. Call it first."""
        if self._clock is not None:
            raise ValueError("The run already has a clock.")
        self._clock = now
        if "warmup" in self._request:
            length, warmup = self._request["length"], self._request["warmup"]
            batches = self._request.get("batches", 1)
            inner = [warmup + (length - warmup) * k / batches for k in range(1, batches)]
            self._edges = [length, *reversed(inner), *([warmup] if warmup > 0 else [])]

    @property
    def length(self) -> float:
        """The time to run until. Under the regenerative method, `regenerate` ends it sooner."""
        if "length" not in self._request:
            raise ValueError("The model needs a run length. Give the study a steady_state.")
        return self.length_or(0)

    def length_or(self, default: float) -> float:
        """The same, for a model that can also be studied without a steady state."""
        self._honoured.add("length")
        if "cycles" in self._request:
            return float(self._request["cycles"]["give_up_at"])
        return float(self._request.get("length", default))

    @property
    def warmup(self) -> float:
        """For a model that cuts the warm-up itself: reading this is a promise to do so."""
        self._honoured.add("warmup")
        return float(self._request.get("warmup", 0))

    def regenerate(self) -> None:
        """Marks a point from which the model starts afresh. Call it before drawing anything."""
        if "cycles" not in self._request or self._end is not None:
            return
        if self._clock is None:
            raise ValueError("Cycles need the time. Call run.clock(...) first.")
        completed, self._marks = self._marks, self._marks + 1
        if completed % self._request["cycles"]["group"]:
            return
        now = self._now()
        row = self._cut(now)
        if completed == 0:
            self._first_mark = now
            return
        self._rows.append(row)
        if now - self._first_mark >= self._request["length"]:
            self._end = now
            raise _CyclesFinished()

    def _claim(self, name: str) -> None:
        if name in self._recorders or name in self._values or name in self._curves:
            raise ValueError(f"The output '{name}' is declared twice. Declare it once and keep it.")
        self._now()

    def _now(self) -> float:
        """The time, once every row that ends by then has been cut."""
        now = 0.0 if self._clock is None else self._clock()
        if self._edges and now >= self._edges[-1]:
            self._cut_until(now)
        return now

    def _cut_until(self, time: float) -> None:
        while self._edges and self._edges[-1] <= time:
            self._rows.append(self._cut(self._edges.pop()))

    def _cut(self, end: float) -> dict[str, Any]:
        start, self._row_start = self._row_start, float(end)
        controls = self._deviations
        self._deviations = dict.fromkeys(controls, 0.0)
        extras = self._ends() if "warmup" in self._request else {}
        for name, source in self._controls.items():
            if isinstance(source, Input):
                extras.update(source._extras(name))
            controls[name], square = source._cut()
            if self._request.get("squares"):
                controls[name + "^2"] = square
        outputs = {name: kept._cut(start, float(end)) for name, kept in self._recorders.items()}
        row = {"outputs": outputs, "controls": controls, "time": float(end) - start}
        return {**row, "extras": extras} if extras else row

    def _ends(self) -> dict[str, float]:
        """How each gauge has changed since the last cut, which in steady state is a control."""
        ends = {}
        for name, level in self._gauges.items():
            now, before = float(level._value), float(self._gauges_at_cut[name])
            ends[f"state:ends:{name}"] = now - before
            ends[f"state:ends:{name} squared"] = now * now - before * before
            self._gauges_at_cut[name] = now
        return ends

    def _reply(self) -> dict[str, Any]:
        self._refuse_misspelt_parameters()
        timed = any(not isinstance(kept, Tally) for kept in self._recorders.values())
        if timed and self._clock is None:
            raise ValueError("Levels and rates need the time. Call run.clock(...) first.")
        if "cycles" in self._request and self._marks:
            reply = self._cycles()
        elif "warmup" in self._request and self._clock is not None:
            reply = self._batches()
        else:
            reply = self._cut(self._now())
        if self._values:
            if "outputs" not in reply:
                raise ValueError(
                    f"No cycle can be cut from the output '{next(iter(self._values))}'."
                    " Use a tally, a level or a rate."
                )
            reply["outputs"].update(self._values)
        if self._curves:
            reply.setdefault("outputs", {}).update(self._curves)
        if self._ignored:
            reply["ignored"] = self._ignored
        if not self._read.issuperset(self._request["parameters"]):
            reply["unread"] = sorted(self._request["parameters"].keys() - self._read)
        return {**reply, "replication": self.replication, "honoured": sorted(self._honoured)}

    def _cycles(self) -> dict[str, Any]:
        if self._end is None:
            raise ValueError(
                f"The model stopped at time {self._now():g}, after {self._marks} regenerations,"
                " with its cycles unfinished. Run until run.length, or use the method batch-means."
            )
        self._honoured.update(("length", "cycles", "group"))
        return {"cycles": self._rows, "time": float(self._end)}

    def _batches(self) -> dict[str, Any]:
        if self._now() >= self._request["length"]:
            self._honoured.add("length")
        self._cut_until(math.inf)
        batches = self._rows[-self._request.get("batches", 1):]
        if self._values:
            # Neither a warm-up nor a batch can be cut from a plain number.
            return _joined(batches)
        self._honoured.update(("warmup", "batches"))
        return {"batches": batches} if "batches" in self._request else batches[0]

    def _refuse_misspelt_parameters(self) -> None:
        """A misspelt parameter would leave its default in force, and the designs all alike."""
        given = self._request["parameters"].keys()
        unread, defaulted = given - self._read, self._read - given
        if unread and defaulted:
            _refuse_lookalikes(frozenset(unread), frozenset(defaulted))


def _joined(rows: list[dict[str, Any]]) -> dict[str, Any]:
    outputs: dict[str, dict[str, float]] = {}
    sums: dict[str, dict[str, float]] = {"controls": {}, "extras": {}}
    for row in rows:
        for name, part in row["outputs"].items():
            whole = outputs.setdefault(name, {"sum": 0.0, "count": 0.0})
            whole["sum"] += part["sum"]
            whole["count"] += part["count"]
        for kind, totals in sums.items():
            for name, value in row.get(kind, {}).items():
                # A plain number is of the whole run, which need not have settled.
                if not name.startswith(("state:ends:", "true-mean:")):
                    totals[name] = totals.get(name, 0.0) + value
    return {"outputs": outputs, **sums}


@functools.lru_cache(maxsize=64)
def _refuse_lookalikes(unread: frozenset[str], defaulted: frozenset[str]) -> None:
    import difflib

    for name in sorted(unread):
        for meant in difflib.get_close_matches(name, sorted(defaulted), cutoff=0.8):
            numbered = [c for c in name if not c.isdigit()] == [c for c in meant if not c.isdigit()]
            if not numbered:
                raise ValueError(f"The model has no parameter '{name}'. Did you mean '{meant}'?")


@functools.lru_cache(maxsize=None)
def _version(package: str) -> Optional[str]:
    """That of an imported package, unless it is part of Python or of the model."""
    module = sys.modules.get(package)
    file = getattr(module, "__dict__", {}).get("__file__")
    if not file or package.startswith(("_", "repfarm")):
        return None
    folder = os.path.dirname(os.path.abspath(file))
    own = (os.path.dirname(os.__file__) + os.sep, _MODEL_FOLDER + os.sep)
    if "-packages" not in folder and (folder + os.sep).startswith(own):
        return None
    if os.path.basename(file).startswith("__init__."):
        folder = os.path.dirname(folder)
    # importlib.metadata would do, but takes longer to import than most models.
    stated = vars(module).get("__version__")
    if isinstance(stated, str):
        return stated
    for entry in os.listdir(folder) if os.path.isdir(folder) else []:
        name, _, version = os.path.splitext(entry)[0].partition("-")
        if name.lower() == package.lower() and entry.endswith((".dist-info", ".egg-info")):
            return version.partition("-")[0] or None
    return None


def _environment() -> dict[str, Any]:
    loaded = list(sys.modules)
    # What comes before `site` was loaded by the installation as it started, and not by the model.
    first = loaded.index("site") if "site" in loaded else 0
    versions = {name: _version(name) for name in loaded[first:] if "." not in name}
    return {
        "runtime": "Python {}.{}.{}".format(*sys.version_info),
        "packages": {name: version for name, version in versions.items() if version},
    }


def _traceback(error: Exception) -> str:
    """From the model's own first frame, with its files named as its author knows them."""
    import traceback

    frames = error.__traceback__
    ours = (os.path.splitext(__file__)[0], "<frozen ")
    while frames and frames.tb_frame.f_code.co_filename.startswith(ours):
        frames = frames.tb_next
    text = "".join(traceback.format_exception(type(error), error, frames))
    return text.replace(f'"{_MODEL_FOLDER}{os.sep}', '"')


def _answer(model: Callable[[Run], None], request: dict[str, Any]) -> dict[str, Any]:
    try:
        run = Run(request)
        random.seed(run.seed)
        try:
            model(run)
        except _CyclesFinished:
            pass
        return run._reply()
    except Exception as error:
        cause = f"{type(error).__name__}: {error}".removesuffix(": ")
        return {"error": cause, "log": _traceback(error)}


def serve(model: Callable[[Run], None]) -> None:
    """Calls the model once for each replication that repfarm asks for.

    The `random` module is seeded before each, and all that the model prints goes to its log.
    """
    if sys.stdin.isatty():
        sys.exit("This is a repfarm model. Try it with: repfarm check study.yaml")
    sys.stdout.flush()
    # Private copies, so that no library or subprocess can take a request or break up a reply.
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
    directions = None
    modules = 0
    replies.write("\n")  # Ends any line that was printed on import and left unfinished.
    for line in requests:
        request = json.loads(line)
        directions = request.setdefault("directions", directions)
        reply = _answer(model, request)
        if modules != len(sys.modules) and "error" not in reply:
            modules = len(sys.modules)
            reply["environment"] = _environment()
        replies.write(encode(reply) + "\n")
        replies.flush()


def _client(name: str) -> Any:
    """Running studies is the installed package's work, also where a copy of this file hides it."""
    if name not in ("run", "submit", "result", "Tables", "Error"):
        raise AttributeError(f"module 'repfarm' has no attribute '{name}'")
    try:
        return getattr(__import__("repfarm_client"), name)
    except ModuleNotFoundError:
        raise AttributeError(f"repfarm.{name} needs: pip install REPFARM_ARCHIVE") from None


# Not by def, after which type checkers would let any misspelt name pass.
globals()["__getattr__"] = _client
