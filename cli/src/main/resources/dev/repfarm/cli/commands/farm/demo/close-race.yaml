# A fine goal, so that there is time to watch the intervals narrow.
name: "Demo: a close race"
model: clinic
parameters: {patients: 200}
grid:
  gap: [4.9, 5]
  split: [3, 4]
outputs: [time_in_clinic, technician_1_utilisation]
precision: {relative: 0.0003}
limits: {time: 5m}
