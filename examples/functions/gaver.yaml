# A NumPy function of rng gets pairs and controls unchanged. The exact mean is 26.351, and the
# result says how much variance was saved.
name: Wait of customer 200, in NumPy
model: {python: "gaver.py:wait", requires: [numpy]}
labels: {value: Wait}
replications: 4000
sampling: antithetic
