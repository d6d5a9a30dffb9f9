name: Shop
model: {r: "shop.R:simulate"}
designs:
  two-clerks: {clerks: 2}
  three-clerks: {clerks: 3}
replications: 200
# In place of a count, ask for a precision:
# precision: {absolute: 0.05}
# Or ask for the cheapest design that keeps the mean wait within 2:
# derived: {cost: 30 * clerks}
# select: {output: cost, goal: min, procedure: auto, subject_to: [{output: wait, at_most: 2}]}
