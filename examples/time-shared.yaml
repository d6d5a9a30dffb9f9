# Which quantum gives the quickest response? The warm-up and the batch size are chosen for you,
# and batch means are the observations of the selection.
name: Choosing a quantum
model: time-shared
grid:
  quantum: [0.1, 0.2, 0.5]
outputs: [response]
steady_state: {method: batch-means}
select:
  output: response
  goal: min
  delta: 0.25
