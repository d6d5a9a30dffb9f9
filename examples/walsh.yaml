# Schruben, Goldsman and Morrice's interval from Walsh components, which also choose their own number.
name: A Walsh interval
model: ar1
steady_state:
  method: batch-means
  length: 51200
  warmup: 0
  interval: walsh
  batch_choice: walsh
