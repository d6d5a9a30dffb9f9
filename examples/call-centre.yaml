# One day at a call centre, in minutes from 08:00. Calls peak in the morning and after lunch.
name: Call-centre staffing
description: >-
  Each roster pays for 120 agent-hours. Which answers the most calls within 20 seconds?
  A replication is one day, and times are in minutes from 08:00.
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
        servers: $roster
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
designs:
  flat: {roster: 12}
  extra-day-shift: {roster: {0: 9, 60: 14, 420: 9}}
  follow-demand: {roster: {0: 9, 60: 15, 180: 12, 300: 15, 420: 10, 540: 7}}
outputs: [agents.service_level, agents.service_level.business, agents.abandoned, agents.wait, agents.utilisation]
labels:
  agents.service_level: {label: Calls answered within 20 s, target: 0.8}
  agents.service_level.business: {label: Business calls answered within 20 s}
  agents.abandoned: {label: Callers who hang up}
  agents.wait: {label: Wait, unit: min}
  agents.utilisation: {label: Agents busy}
  roster: {label: Agents on duty}
select:
  output: agents.service_level
  goal: max
  delta: 0.005
