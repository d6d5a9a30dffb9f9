"""The methods of NumPy's Generator, drawn by inversion on repfarm's streams.

Each place in a model that draws is an input of its own, with its own stream and control. So the
n-th service is the same in every design however many arrivals came between, and the opposite in
an antithetic twin. NumPy is imported only when an array is asked for, or a method not given here.

This file is part of repfarm, under the Apache License 2.0. Copy it freely.
"""

from __future__ import annotations

import bisect
import functools
import itertools
import math
import operator
import os
import random
import sys
from types import CodeType
from typing import Any, Callable, Optional

import repfarm
from repfarm import Distribution

_MOST_CONTROLS = 32
_FRAMES_SEARCHED = 6
_NUMBERS = (float, int)
_WIDEST_INVERTED = 1 << 32

_UNIFORM = repfarm.uniform(0, 1)
_EXPONENTIAL = repfarm.exponential(1)


def _numpy() -> Any:
    import numpy

    return numpy


# Where a draw is made

_LIBRARIES = (os.path.dirname(os.__file__) + os.sep, os.path.dirname(__file__) + os.sep + "repfarm")

# By the id of each code object: the object, which keeps the id its own, and its positions.
_known_code: dict[int, tuple[CodeType, Optional[list[Any]]]] = {}


def _positions(code: CodeType) -> Optional[list[Any]]:
    """The place in the source of each instruction, or None for a library's code."""
    if code.co_filename.startswith(_LIBRARIES) or "-packages" in code.co_filename:
        return None
    # From Python 3.11 an offset can change as the code warms up, and a position cannot.
    places = getattr(code, "co_positions", lambda: range(len(code.co_code) // 2))()
    return [f"{code.co_filename}:{code.co_firstlineno}:{place}" for place in places]


def _call_site(depth: int) -> str:
    """The model's two innermost calls, so that a shared helper's callers are told apart."""
    frame: Any = sys._getframe(depth + 1)
    site = ""
    for _ in range(_FRAMES_SEARCHED):
        code = frame.f_code
        known = _known_code.get(id(code))
        if known is None:
            known = _known_code[id(code)] = code, _positions(code)
        if known[1] is not None:
            if site:
                return site + str(known[1][frame.f_lasti // 2])
            site = known[1][frame.f_lasti // 2]
        frame = frame.f_back
        if frame is None or frame.f_code.co_filename.startswith(_LIBRARIES[1]):
            break
    return site


class _Site:
    """An input whose distribution may change from draw to draw."""

    def __init__(self, run: repfarm.Run, name: str) -> None:
        self._run = run
        self._name = name
        self._cells = repfarm._cells(run._request, name, False)
        self._draws = 0
        self._deviation = 0.0
        self._variance = 0.0
        if len(run._controls) < _MOST_CONTROLS:
            run._controls[name] = self

    def cell(self) -> int:
        if self._run._edges:
            self._run._now()
        self._draws += 1
        return self._cells(self._draws - 1)

    def one(self, law: Distribution) -> Any:
        value = law.quantile((self.cell() + 0.5) / repfarm._CELLS)
        self._deviation += value - law.mean
        self._variance += law.variance
        return value

    def many(self, law: Distribution, size: Any, quantiles: Any = None) -> Any:
        """An array of draws. Where there is a quantile function for arrays, it is the quicker."""
        numpy = _numpy()
        values = numpy.empty(size)
        uniforms = (self._next_cells(values.size) + 0.5) / repfarm._CELLS
        flat = values.reshape(-1)
        flat[:] = quantiles(uniforms) if quantiles else list(map(law.quantile, uniforms.tolist()))
        self._deviation += float((flat - law.mean).sum())
        self._variance += values.size * law.variance
        return values

    def _next_cells(self, count: int) -> Any:
        self._run._now()
        numpy = _numpy()
        first, self._draws = self._draws, self._draws + count
        scheme = repfarm._place(self._run._request, self._name, False)[0]
        if scheme in ("latin-hypercube", "sobol"):
            return numpy.array([self._cells(index) for index in range(first, self._draws)])
        return self._cells(numpy.arange(first, self._draws, dtype=numpy.uint64))

    def _cut(self) -> tuple[float, float]:
        deviation, variance = float(self._deviation), float(self._variance)
        self._deviation = self._variance = 0.0
        return deviation, deviation * deviation - variance


# Distributions, by NumPy's arguments


@functools.lru_cache(maxsize=1)
def _normal() -> Distribution:
    return Distribution(repfarm._standard_normal(), 0, 1)


def _gamma(shape: float) -> Distribution:
    return repfarm.gamma(shape, 1) if shape else repfarm.constant(0)


def _counts(
    mode: int, last: float, chance: float, at_most: float, ratio: Callable[[int], float]
) -> Callable[[float], float]:
    """Inverts by walking from the mode. ratio(k) is the chance of k + 1 over that of k."""

    def quantile(u: float) -> float:
        k, mass, total = mode, chance, at_most
        while k > 0 and u <= total - mass and mass > 1e-18:
            total -= mass
            k -= 1
            mass /= ratio(k)
        while k < last and u > total and mass > 1e-18:
            mass *= ratio(k)
            k += 1
            total += mass
        return k

    return quantile


@functools.lru_cache(maxsize=1024)
def _poisson(lam: float) -> Distribution:
    repfarm._require(0 <= lam <= repfarm._LARGEST_SHAPE, "lam must be from 0 to 1e9", lam)
    if lam == 0:
        return Distribution(lambda u: 0, 0, 0)
    mode = int(lam)
    chance = math.exp(mode * math.log(lam) - lam - math.lgamma(mode + 1))
    at_most = math.exp(repfarm._gamma_tails(mode + 1, math.log(lam))[1])
    return Distribution(_counts(mode, math.inf, chance, at_most, lambda k: lam / (k + 1)), lam, lam)


@functools.lru_cache(maxsize=1024)
def _binomial(trials: float, p: float) -> Distribution:
    valid = 0 <= trials <= repfarm._LARGEST_SHAPE and 0 <= p <= 1
    repfarm._require(valid, "A binomial needs n from 0 to 1e9, and p from 0 to 1", trials, p)
    n = int(trials)
    if n == 0 or p in (0, 1):
        return Distribution(lambda u: int(n * p), n * p, 0)
    mode, odds = min(int((n + 1) * p), n - 1), p / (1 - p)
    ways = math.lgamma(n + 1) - math.lgamma(mode + 1) - math.lgamma(n - mode + 1)
    chance = math.exp(ways + mode * math.log(p) + (n - mode) * math.log1p(-p))
    at_most = math.exp(repfarm._beta_tails(mode + 1, n - mode, math.log(odds))[1])
    quantile = _counts(mode, n, chance, at_most, lambda k: (n - k) / (k + 1) * odds)
    return Distribution(quantile, n * p, n * p * (1 - p))


@functools.lru_cache(maxsize=1024)
def _below(bound: int) -> Distribution:
    repfarm._require(bound > 0, "The number of values to draw from must be positive", bound)
    return Distribution(lambda u: int(u * bound), (bound - 1) / 2, (bound * bound - 1) / 12)


@functools.lru_cache(maxsize=64)
def _weighted_index(chances: tuple[float, ...]) -> Distribution:
    edges = list(itertools.accumulate(chances))
    total = edges[-1]
    valid = min(chances) >= 0 and abs(total - 1) < 1e-6
    repfarm._require(valid, "The chances p must be 0 or more, and sum to 1", chances)
    mean = math.fsum(k * p for k, p in enumerate(chances)) / total
    variance = math.fsum((k - mean) ** 2 * p for k, p in enumerate(chances)) / total
    return Distribution(lambda u: bisect.bisect_left(edges, u * total), mean, variance)


def _is_number(value: Any) -> bool:
    return isinstance(value, _NUMBERS) or getattr(value, "ndim", 1) == 0


def _operand(value: Any) -> Any:
    return value if _is_number(value) else _numpy().asarray(value)


def _spread(value: Any, name: str) -> Any:
    """An argument that may not be negative."""
    value = _operand(value)
    valid = value >= 0 if _is_number(value) else (value >= 0).all()
    if not valid:
        raise ValueError(f"{name} must be 0 or more, not {value!r}")
    return value


def _shape(size: Any, *arguments: Any) -> Any:
    """The shape of the array that these give, or None for one number."""
    if all(map(_is_number, arguments)):
        return size
    numpy = _numpy()
    shapes = [numpy.shape(argument) for argument in arguments]
    if size is None:
        return numpy.broadcast_shapes(*shapes)
    if numpy.broadcast_shapes(size, *shapes) != numpy.broadcast_shapes(size):
        raise ValueError(f"The arguments' shapes {shapes} do not fit the size {size}")
    return size


def _delivered(values: Any, dtype: Any, out: Any = None) -> Any:
    if out is not None:
        out[...] = values
        return out
    return values if dtype is None or _is_number(values) else values.astype(dtype)


def _holds_single_values(values: Any) -> bool:
    if not isinstance(values, (list, tuple, range)):
        return False
    return not (values and isinstance(values[0], (list, tuple)))


def _size_of(size: Any, out: Any) -> Any:
    return size if out is None else out.shape


class Generator:
    """Takes the arguments of its namesake in NumPy."""

    _run: repfarm.Run
    _name: str

    def _begin(self, run: repfarm.Run, name: str) -> None:
        self._run = run
        self._name = name
        self._sites: dict[tuple[str, str], _Site] = {}
        self._sites_by_method: dict[str, int] = {}
        self._children = 0

    def _site(self, method: str) -> _Site:
        """Places are numbered as they are first reached, so editing a comment changes no draw."""
        key = method, _call_site(2)
        site = self._sites.get(key)
        if site is None:
            number = self._sites_by_method[method] = self._sites_by_method.get(method, 0) + 1
            name = f"{self._name}.{method}" + (f"#{number}" if number > 1 else "")
            site = self._sites[key] = _Site(self._run, name)
        return site

    @staticmethod
    def _draw(site: _Site, law: Distribution, shape: Any, quantiles: Any = None) -> Any:
        return site.one(law) if shape is None else site.many(law, shape, quantiles)

    @staticmethod
    def _draw_each(site: _Site, law: Callable[..., Distribution], size: Any, *given: Any) -> Any:
        """Draws from a family whose members differ by more than place and scale."""
        if all(map(_is_number, given)):
            return Generator._draw(site, law(*map(float, given)), size)
        numpy = _numpy()
        shape = _shape(size, *given)
        columns = [numpy.broadcast_to(each, shape).ravel().tolist() for each in given]
        return numpy.array([site.one(law(*row)) for row in zip(*columns)], float).reshape(shape)

    def _uniforms(self, site: _Site, shape: Any) -> Any:
        return self._draw(site, _UNIFORM, shape, lambda u: u)

    def _exponentials(self, site: _Site, shape: Any) -> Any:
        return self._draw(site, _EXPONENTIAL, shape, lambda u: -_numpy().log(1 - u))

    def _indices(self, site: _Site, bound: int, shape: Any) -> Any:
        drawn = self._draw(site, _below(bound), shape, lambda u: _numpy().floor(u * bound))
        return _delivered(drawn, "int64")

    def random(self, size: Any = None, dtype: Any = None, out: Any = None) -> Any:
        return _delivered(self._uniforms(self._site("random"), _size_of(size, out)), dtype, out)

    def uniform(self, low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
        low = _operand(low)
        width = _spread(_operand(high) - low, "high - low")
        return low + width * self._uniforms(self._site("uniform"), _shape(size, width))

    def exponential(self, scale: Any = 1.0, size: Any = None) -> Any:
        site = self._site("exponential")
        if size is None and type(scale) in _NUMBERS and scale >= 0:
            return scale * site.one(_EXPONENTIAL)  # The commonest draw of all, so it is kept short.
        return _spread(scale, "scale") * self._exponentials(site, _shape(size, scale))

    def standard_exponential(
        self, size: Any = None, dtype: Any = None, method: str = "", out: Any = None
    ) -> Any:
        drawn = self._exponentials(self._site("exponential"), _size_of(size, out))
        return _delivered(drawn, dtype, out)

    def weibull(self, a: Any, size: Any = None) -> Any:
        return self._exponentials(self._site("weibull"), _shape(size, a)) ** (1 / _spread(a, "a"))

    def normal(self, loc: Any = 0.0, scale: Any = 1.0, size: Any = None) -> Any:
        drawn = self._draw(self._site("normal"), _normal(), _shape(size, loc, scale))
        return _operand(loc) + _spread(scale, "scale") * drawn

    def standard_normal(self, size: Any = None, dtype: Any = None, out: Any = None) -> Any:
        drawn = self._draw(self._site("normal"), _normal(), _size_of(size, out))
        return _delivered(drawn, dtype, out)

    def lognormal(self, mean: Any = 0.0, sigma: Any = 1.0, size: Any = None) -> Any:
        """Takes the mean and standard deviation of its logarithm."""
        shape = _shape(size, mean, sigma)
        drawn = self._draw(self._site("lognormal"), _normal(), shape)
        logarithm = _operand(mean) + _spread(sigma, "sigma") * drawn
        return math.exp(logarithm) if shape is None else _numpy().exp(logarithm)

    def gamma(self, shape: Any, scale: Any = 1.0, size: Any = None) -> Any:
        drawn = self._draw_each(self._site("gamma"), _gamma, _shape(size, shape, scale), shape)
        return _spread(scale, "scale") * drawn

    def standard_gamma(
        self, shape: Any, size: Any = None, dtype: Any = None, out: Any = None
    ) -> Any:
        drawn = self._draw_each(self._site("gamma"), _gamma, _size_of(size, out), shape)
        return _delivered(drawn, dtype, out)

    def beta(self, a: Any, b: Any, size: Any = None) -> Any:
        return self._draw_each(self._site("beta"), repfarm.beta, size, a, b)

    def triangular(self, left: Any, mode: Any, right: Any, size: Any = None) -> Any:
        site = self._site("triangular")
        return self._draw_each(site, repfarm.triangular, size, left, mode, right)

    def poisson(self, lam: Any = 1.0, size: Any = None) -> Any:
        return _delivered(self._draw_each(self._site("poisson"), _poisson, size, lam), "int64")

    def binomial(self, n: Any, p: Any, size: Any = None) -> Any:
        return _delivered(self._draw_each(self._site("binomial"), _binomial, size, n, p), "int64")

    def integers(
        self,
        low: Any,
        high: Any = None,
        size: Any = None,
        dtype: Any = "int64",
        endpoint: bool = False,
    ) -> Any:
        site = self._site("integers")
        low, high = (0, low) if high is None else (low, high)
        shape = _shape(size, low, high)

        def one(least: int, most: int) -> int:
            bound = int(most) - int(least) + endpoint
            if bound > _WIDEST_INVERTED:
                # A uniform has too few bits for these, which are mostly seeds.
                return int(least) + random.Random(site.cell()).randrange(bound)
            return int(least) + int(site.one(_below(bound)))

        if shape is None:
            return one(low, high)
        numpy = _numpy()
        if _is_number(low) and _is_number(high) and -1 << 31 <= low and high < 1 << 31:
            drawn = self._indices(site, int(high) - int(low) + endpoint, shape)
            return _delivered(int(low) + drawn, dtype)
        ends = [numpy.broadcast_to(end, shape).ravel().tolist() for end in (low, high)]
        return numpy.array(list(map(one, *ends)), dtype).reshape(shape)

    def choice(
        self,
        a: Any,
        size: Any = None,
        replace: bool = True,
        p: Any = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Any:
        site = self._site("choice")
        counted = _is_number(a)
        # A row comes back as an array, on which the model may do arithmetic.
        if not counted and (size is not None or not _holds_single_values(a)):
            a = _numpy().asarray(a)
        count = operator.index(a) if counted else len(a) if axis == 0 else a.shape[axis]
        chances = None if p is None else tuple(map(float, p))
        if chances is not None and len(chances) != count:
            raise ValueError(f"There are {count} values to choose from, and {len(chances)} in p")
        if size is not None and not replace:
            index = self._distinct_indices(site, count, chances, size)
        elif chances is None:
            index = self._indices(site, count, size)
        else:
            index = _delivered(self._draw(site, _weighted_index(chances), size), "int64")
        return index if counted else a[index] if axis == 0 else a.take(index, axis)

    def _distinct_indices(
        self, site: _Site, count: int, chances: Optional[tuple[float, ...]], size: Any
    ) -> Any:
        numpy = _numpy()
        wanted = int(numpy.prod(size))
        if wanted > (count if chances is None else numpy.count_nonzero(chances)):
            raise ValueError(f"There are too few values to choose {wanted} without replacement")
        if chances is not None:
            _weighted_index(chances)  # Checks them.
            # The order in which exponential clocks with these rates ring.
            speeds = numpy.array(chances) / self._exponentials(site, count)
            return numpy.argsort(-speeds, kind="stable")[:wanted].reshape(size)
        moved: dict[int, int] = {}
        chosen = []
        for taken in range(wanted):
            place = taken + site.one(_below(count - taken))
            chosen.append(moved.get(place, place))
            moved[place] = moved.get(taken, taken)
        return numpy.array(chosen, "int64").reshape(size)

    def spawn(self, n_children: int) -> list[Generator]:
        first, self._children = self._children, self._children + n_children
        return [create(self._run, f"{self._name}.{k}") for k in range(first, self._children)]

    def __deepcopy__(self, memo: Any) -> Generator:
        # A copy's draws would be in no control of the run.
        return self

    def __getattr__(self, method: str) -> Any:
        """NumPy's own methods draw the rest: common to the designs, but in no pair or control."""
        if method.startswith("_"):
            raise AttributeError(method)
        if "_rest" not in vars(self):
            self._rest = _numpy().random.Generator(_bits(self._run, self._name))
        return getattr(self._rest, method)


def _bits(run: repfarm.Run, name: str) -> Any:
    _, key, member, _ = repfarm._place(run._request, name, False)
    return _numpy().random.PCG64([key, member])


@functools.lru_cache(maxsize=1)
def _numpy_generator() -> Any:
    """A true subclass passes through numpy.random.default_rng, and serves as a random_state."""
    return type("Generator", (Generator, _numpy().random.Generator), {})


def create(run: repfarm.Run, name: str) -> Generator:
    generator: Generator
    generator = _numpy_generator()(_bits(run, name)) if "numpy" in sys.modules else Generator()
    generator._begin(run, name)
    return generator
