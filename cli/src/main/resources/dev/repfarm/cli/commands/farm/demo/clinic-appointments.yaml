# Closer appointments keep the staff busier and the patients waiting longer.
name: "Demo: appointments and duties"
model: clinic
grid:
  gap: {from: 4, to: 6, step: 0.5}
  split: [2, 3, 4]
outputs: [time_in_clinic, technician_1_utilisation]
replications: 2000
