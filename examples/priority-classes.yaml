# Seila's question: intervals that hold for five waits at once, here from regenerative cycles.
# The true waits are 0.882, 1.261, 1.948, 3.409 and 7.5.
name: Five waits together
model: priority-classes
replications: 8 # runs that share the length, so that workers can share the cycles
steady_state:
  method: regenerative
  length: 400000
joint:
  combinations:
    last_less_first: {wait_5: 1, wait_1: -1}
