# Name a precision, and leave the warm-up, the batches and the run length to repfarm.
# The load is 0.9, and the true wait is 8.1.
name: A busy queue to a precision
model: queue
parameters: {mean_gap: 1, mean_service: 0.9}
outputs: [wait]
precision: {relative: 0.02}
steady_state: {method: batch-means}
