name: Shop
model: {python: "shop.py:simulate"}
designs:
  two-clerks: {clerks: 2}
  three-clerks: {clerks: 3}
replications: 200
# In place of a count, ask for a precision:
# precision: {absolute: 0.05}
