# Which way of sharing six duties between two technicians gets patients through soonest?
name: "Demo: clinic duties"
model: clinic
grid:
  split: [1, 2, 3, 4, 5]
select: {output: time_in_clinic, goal: min, delta: 0.25}
