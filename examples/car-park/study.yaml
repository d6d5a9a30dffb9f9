# A simulator that reads a file and writes one, run as it stands.
# Erlang's loss formula gives the share turned away: 0.1991 with 5 spaces, and 0.1172 with 6.
name: Car park
model:
  command: [awk, -f, park.awk, park.cfg]
  templates: [park.cfg]
  results: out/summary.csv
  patterns: {cars: 'Counted (\S+) cars'}
  seeds: {from: 1, to: 2147483646}
grid: {spaces: [5, 6]}
outputs: [turned_away, cars]
labels:
  turned_away: {label: Share turned away, unit: "%", better: lower}
replications: 40
