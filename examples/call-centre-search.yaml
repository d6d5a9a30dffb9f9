# The call centre of call-centre.yaml, with its roster searched for among five million.
name: The cheapest call-centre roster
description: What is the cheapest roster that answers 80% of calls within 20 seconds? A replication is one day.
model:
  network:
    classes:
      business: {priority: 1}
      household: {priority: 2}
    sources:
      calls:
        rate: {0: 1.6, 60: 3.0, 180: 2.2, 300: 2.8, 420: 1.8, 540: 1.0, 600: 0} # calls a minute
        class: {business: 0.25, household: rest}
        to: agents
    stations:
      agents:
        servers: {0: $early, 60: $morning, 180: $midday, 300: $afternoon, 420: $late, 540: $evening}
        service:
          by_class:
            business: {lognormal: {mean: 6, sd: 4}}
            household: {lognormal: {mean: 4, sd: 3}}
        waiting_room: 15 # further callers hear a busy tone
        patience: {exponential: {mean: 3}}
        target_wait: 0.3333
        to: {specialists: 0.1, exit: rest}
      specialists:
        servers: 3
        service: {gamma: {mean: 8, sd: 4}}
derived:
  agent_hours: early + 2 * (morning + midday + afternoon + late) + evening
outputs: [agent_hours, agents.service_level, agents.abandoned, agents.wait]
labels:
  agent_hours: {label: Staffing, unit: agent-hours}
  agents.service_level: {label: Calls answered within 20 s, target: 0.8}
  agents.servers: {label: Agents on duty}
  agents.abandoned: {label: Callers who hang up}
  agents.wait: {label: Wait, unit: min}
search:
  over:
    early: {from: 4, to: 16, step: 1}
    morning: {from: 8, to: 20, step: 1}
    midday: {from: 8, to: 20, step: 1}
    afternoon: {from: 8, to: 20, step: 1}
    late: {from: 4, to: 16, step: 1}
    evening: {from: 2, to: 14, step: 1}
  budget: 10000
select:
  output: agent_hours
  goal: min
  subject_to:
    - {output: agents.service_level, at_least: 0.8, tolerance: 0.01}
