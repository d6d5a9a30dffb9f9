# Two technicians share six duties: the first does `split` of them, and the second does the rest.
name: Clinic duties
description: Which split of duties gets patients through the clinic soonest?
model: clinic
grid:
  split: [1, 2, 3, 4, 5]
outputs: [time_in_clinic, technician_1_utilisation]
select:
  output: time_in_clinic
  goal: min
  delta: 0.25 # minutes; a smaller difference than this does not matter
