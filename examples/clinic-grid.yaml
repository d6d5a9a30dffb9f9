# Sixty designs, most of them poor. Kim-Nelson drops those after a few replications,
# and spends the rest on the close calls.
name: Clinic duties and appointment gaps
model: clinic
grid:
  split: [1, 2, 3, 4, 5]
  gap: {from: 4, to: 6.2, step: 0.2}
outputs: [time_in_clinic]
select:
  output: time_in_clinic
  goal: min
  delta: 0.1 # minutes
  procedure: kim-nelson
