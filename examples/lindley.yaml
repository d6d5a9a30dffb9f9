# The wait of the 200th customer at an overloaded server, whose exact mean is 26.351.
# A pilot tries each sampling scheme, and the result says what the best of them saved.
name: Wait of customer 200
model: lindley
parameters: {customer: 200, arrivals: regular}
replications: 20000
sampling: auto
quantiles: [0.5, 0.95]
probabilities:
  - {output: wait, above: 60}
