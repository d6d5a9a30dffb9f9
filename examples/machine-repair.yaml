# Añonuevo and Nelson's experiment: one long run, cut into batches, with the inputs as controls.
# The true means are 4.7809 and 0.41169.
name: Machine repair by batch means
model: machine-repair
outputs: [operating, minor_utilisation]
confidence: 0.9
steady_state:
  method: batch-means
  length: 7400
  warmup: 1000
