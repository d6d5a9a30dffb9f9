name: Shop
model:
  network:
    sources:
      door: {gap: {exponential: {mean: 2}}, to: counter}
    stations:
      counter: {servers: $clerks, service: {lognormal: {mean: 3, sd: 1}}, to: {till: 0.9, exit: 0.1}}
      till: {servers: 1, service: {triangular: {min: 0.5, mode: 1, max: 3}}, to: exit}
designs:
  two-clerks: {clerks: 2}
  three-clerks: {clerks: 3}
steady_state: {length: 10500, warmup: 500}
replications: 40
# In place of a count, ask for the cheapest design that keeps the mean wait within 2:
# derived: {cost: 30 * clerks}
# select: {output: cost, goal: min, procedure: auto, subject_to: [{output: counter.wait, at_most: 2}]}
