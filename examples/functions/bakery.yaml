# An R function. By the Poisson distribution, a week's expected profits are 497.9, 511.2 and 496.8.
name: Bakery in R
model: {r: "bakery.R:week"}
grid: {loaves: [38, 43, 48]}
labels:
  profit: {label: Weekly profit, better: higher}
  wasted: Loaves wasted
replications: 1000
