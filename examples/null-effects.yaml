# Schruben, Goldsman and Morrice's example: runs of four values, whose third Walsh component is a control.
# In theory it removes 3.5% of the variance at alpha 0.7, and the true mean is 0.
name: Null effects as controls
model: ar1
grid:
  alpha: [0.3, 0.7, 0.9]
replications: 3000
compare: {with: none}
steady_state:
  length: 4
  warmup: 0 # the series starts in steady state
  null_effects: internal # or indirect, which helps only above alpha 0.5
