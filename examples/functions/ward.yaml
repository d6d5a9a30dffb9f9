# A Python function with SimPy 4. By Erlang's loss formula, the ward is full on 12.17% and on
# 5.141% of days. The curve shows it filling in its first three weeks.
name: Ward in SimPy
model: {python: "ward.py:simulate", requires: [simpy>=4]}
grid: {beds: [10, 12]}
labels:
  full: {label: Share of days full, unit: "%", better: lower}
  occupied: Beds occupied
replications: 400
sampling: antithetic
