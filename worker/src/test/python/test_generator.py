"""The helper's gamma, beta and generator, against SciPy. .ci/checks/python runs these."""

import math
import subprocess
import sys
import unittest

import numpy as np
from scipy import stats

import repfarm

DRAWS = 20_000
LEVEL = 1e-4  # Of each test of fit. The seeds are fixed.


def new_run(replication=0, **more):
    request = {"design": "d", "replication": replication, "seed": 1, "parameters": {}}
    return repfarm.Run({**request, "streams": "0123456789abcdef" * 2, **more})


def twins(scheme="antithetic"):
    return [new_run(r, sampling={"scheme": scheme, "group": 2}).generator() for r in (0, 1)]


CONTINUOUS = [
    ("random", (), stats.uniform()),
    ("uniform", (-2, 5), stats.uniform(-2, 7)),
    ("exponential", (3,), stats.expon(scale=3)),
    ("normal", (1, 2), stats.norm(1, 2)),
    ("lognormal", (0.5, 0.8), stats.lognorm(0.8, scale=math.exp(0.5))),
    ("gamma", (0.3, 2), stats.gamma(0.3, scale=2)),
    ("gamma", (40,), stats.gamma(40)),
    ("beta", (0.5, 3), stats.beta(0.5, 3)),
    ("triangular", (1, 2, 6), stats.triang(0.2, 1, 5)),
    ("weibull", (1.5,), stats.weibull_min(1.5)),
    ("standard_normal", (), stats.norm()),
    ("standard_exponential", (), stats.expon()),
    ("standard_gamma", (2,), stats.gamma(2)),
]
DISCRETE = [
    ("poisson", (0.4,), stats.poisson(0.4)),
    ("poisson", (750,), stats.poisson(750)),
    ("binomial", (1, 0.9), stats.binom(1, 0.9)),
    ("binomial", (2000, 0.3), stats.binom(2000, 0.3)),
    ("integers", (-3, 4), stats.randint(-3, 4)),
    ("integers", (6, None), stats.randint(0, 6)),
    ("choice", (9,), stats.randint(0, 9)),
]


def drawn_each_way(method, arguments):
    """One at a time, as an array, and with arrays for arguments."""
    draw = getattr(new_run(1).generator(), method)
    yield np.array([draw(*arguments) for _ in range(DRAWS)])
    yield getattr(new_run(2).generator(), method)(*arguments, size=(DRAWS // 4, 4)).ravel()
    if arguments and method != "choice":
        spread = [np.full(DRAWS, arguments[0]), *arguments[1:]]
        yield getattr(new_run(3).generator(), method)(*spread)


class Quantiles(unittest.TestCase):
    chances = [2**-53, 1e-9, 1e-3, 0.0731, 0.3, 0.5, 0.77, 0.999, 1 - 1e-9, 1 - 2**-53]

    def test_gamma_is_scipys(self):
        for shape in (0.01, 0.1, 0.5, 1, 2.5, 30, 1e4, 1e6):
            ours = repfarm.gamma(shape, 2)
            theirs = stats.gamma(shape, scale=2)
            found = [ours.quantile(u) for u in self.chances]
            np.testing.assert_allclose(found, theirs.ppf(self.chances), rtol=2e-6, atol=1e-300)
            np.testing.assert_allclose(ours[1:], theirs.stats())

    def test_beta_is_scipys(self):
        stretched = repfarm.beta(2, 3, -1, 4)
        theirs = stats.beta(2, 3, -1, 5)
        found = [stretched.quantile(0.3), *stretched[1:]]
        np.testing.assert_allclose(found, [theirs.ppf(0.3), *theirs.stats()], rtol=2e-6)
        for a in (0.05, 0.2, 1, 2.5, 300):
            for b in (0.1, 0.5, 1, 7, 1e4):
                ours = repfarm.beta(a, b)
                found = [ours.quantile(u) for u in self.chances]
                theirs = stats.beta(a, b)
                np.testing.assert_allclose(found, theirs.ppf(self.chances), rtol=2e-6, atol=1e-300)
                np.testing.assert_allclose(ours[1:], theirs.stats())


class Fit(unittest.TestCase):
    def test_continuous_draws_fit(self):
        for method, arguments, law in CONTINUOUS:
            for values in drawn_each_way(method, arguments):
                self.assertGreater(stats.kstest(values, law.cdf).pvalue, LEVEL, method)

    def test_discrete_draws_fit(self):
        for method, arguments, law in DISCRETE:
            edges = np.unique(law.ppf(np.linspace(0.01, 0.99, 30)))
            edges = edges[law.sf(edges) > 0]
            expected = DRAWS * np.diff([0, *law.cdf(edges), 1])
            for values in drawn_each_way(method, arguments):
                self.assertEqual(values.dtype, np.int64, method)
                seen = np.bincount(np.searchsorted(edges, values), minlength=len(expected))
                self.assertGreater(stats.chisquare(seen, expected).pvalue, LEVEL, method)

    def test_weighted_choice_fits(self):
        chosen = new_run().generator().choice(["a", "b", "c", "d"], DRAWS, p=[0.2, 0, 0.7, 0.1])
        names, seen = np.unique(chosen, return_counts=True)
        self.assertEqual(list(names), ["a", "c", "d"])
        self.assertGreater(stats.chisquare(seen, DRAWS * np.array([0.2, 0.7, 0.1])).pvalue, LEVEL)

    def test_choice_without_replacement_is_successive_sampling(self):
        rng = new_run().generator()
        for p in (None, [0.6, 0.3, 0.1]):
            weights = p or [1 / 3] * 3
            pairs = [(i, j) for i in range(3) for j in range(3) if i != j]
            drawn = [tuple(rng.choice(3, 2, replace=False, p=p)) for _ in range(3000)]
            expected = [3000 * weights[i] * weights[j] / (1 - weights[i]) for i, j in pairs]
            seen = [drawn.count(pair) for pair in pairs]
            self.assertGreater(stats.chisquare(seen, expected).pvalue, LEVEL)

    def test_every_control_and_its_square_have_mean_zero(self):
        rows = []
        for replication in range(1500):
            run = new_run(replication, squares=True)
            rng = run.generator()
            # How much is drawn, and from what, depends on what was drawn before.
            while (level := rng.random()) < 0.7:
                rng.poisson(1 + 5 * level), rng.gamma(2, level), rng.choice(2, p=[level, 1 - level])
            for method, arguments, _ in CONTINUOUS + DISCRETE:
                getattr(rng, method)(*arguments, size=3)
            rows.append(run._reply()["controls"])
        for name in set().union(*rows):
            values = [row.get(name, 0) for row in rows]
            self.assertLess(abs(np.mean(values)), 4.5 * stats.sem(values), name)


class Streams(unittest.TestCase):
    def test_an_array_holds_the_draws_that_would_have_come_singly(self):
        for scheme in ("antithetic", "rotation", "latin-hypercube"):
            single, whole = twins(scheme)[1], twins(scheme)[1]
            self.assertEqual([single.random() for _ in range(5)], list(whole.random(5)))

    def test_antithetic_twins_are_opposites(self):
        first, second = twins()
        np.testing.assert_allclose(first.normal(size=50), -second.normal(size=50), atol=1e-9)

    def test_one_place_draws_the_same_however_often_another_does(self):
        def services(arrivals):
            rng = new_run().generator()

            def time(mean):
                return rng.exponential(mean)

            return [([time(2) for _ in range(arrivals)], time(1))[1] for _ in range(200)]

        self.assertEqual(services(1), services(3))

    def test_two_draws_on_a_line_are_two_controls_however_warm_the_code(self):
        for _ in range(3):
            run = new_run()
            rng = run.generator()
            for _ in range(500):
                rng.exponential(1) - rng.exponential(2)
            self.assertEqual(
                list(run._reply()["controls"]), ["rng.exponential", "rng.exponential#2"]
            )

    def test_names_and_children_are_streams_apart(self):
        run = new_run()
        rng = run.generator()
        all_of = [rng, run.generator("arrivals"), *rng.spawn(2), *rng.spawn(1)]
        correlations = np.corrcoef([each.random(DRAWS) for each in all_of])
        self.assertLess(np.abs(correlations - np.eye(5)).max(), 4.5 / math.sqrt(DRAWS))


class AsNumPy(unittest.TestCase):
    def test_it_passes_for_a_generator(self):
        rng = new_run().generator()
        self.assertIs(np.random.default_rng(rng), rng)
        values = stats.expon(scale=2).rvs(size=DRAWS, random_state=rng)
        self.assertGreater(stats.kstest(values, stats.expon(scale=2).cdf).pvalue, LEVEL)
        self.assertEqual(sorted(rng.permutation(5)), [0, 1, 2, 3, 4])
        self.assertEqual(rng.multivariate_normal([0, 0], np.eye(2), 3).shape, (3, 2))

    def test_shapes_and_types_are_numpys(self):
        calls = [
            lambda g: g.normal([0, 1], [[1], [2]]),
            lambda g: g.exponential([1, 2], size=(3, 2)),
            lambda g: g.random(0),
            lambda g: g.random(2, dtype=np.float32),
            lambda g: g.poisson([[1, 2]]),
            lambda g: g.integers(2**63, size=2, dtype=np.uint64),
            lambda g: g.integers(1, [3, 5], endpoint=True),
            lambda g: g.choice([[1, 2], [3, 4]]),
            lambda g: g.choice(np.eye(3), 2, axis=1),
            lambda g: g.choice([1.5, 2.5], (2, 1), replace=False),
        ]
        for call in calls:
            ours, theirs = call(new_run().generator()), call(np.random.default_rng(1))
            self.assertEqual((ours.shape, ours.dtype), (theirs.shape, theirs.dtype))

    def test_what_numpy_refuses_is_refused(self):
        calls = [
            lambda g: g.exponential(-1),
            lambda g: g.normal(0, [1, -1]),
            lambda g: g.normal([0, 1, 2], 1, size=2),
            lambda g: g.integers(3, 3),
            lambda g: g.binomial(3, 1.5),
            lambda g: g.choice([]),
            lambda g: g.choice(2, p=[0.5, 0.6]),
            lambda g: g.choice(2, 3, replace=False),
        ]
        for call in calls:
            self.assertRaises(ValueError, call, np.random.default_rng(1))
            self.assertRaises(ValueError, call, new_run().generator())

    def test_single_draws_need_no_numpy(self):
        script = f"""
import sys, repfarm
rng = repfarm.Run({new_run()._request}).generator()
for method, arguments in {[case[:2] for case in CONTINUOUS + DISCRETE]}:
    getattr(rng.spawn(1)[0], method)(*arguments)
print(rng.choice(["a", "b"], p=[0, 1]), "numpy" in sys.modules, rng.random(2).shape)
"""
        printed = subprocess.check_output([sys.executable, "-c", script], text=True)
        self.assertEqual(printed, "b False (2,)\n")
