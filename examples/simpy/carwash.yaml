# Erlang's formula gives waits of 6.725 and 0.8853 minutes.
# /usr/bin/python3 has SimPy once Debian's python3-simpy3 is installed. Name any Python that has it.
name: Car wash in SimPy
model: {process: [/usr/bin/python3, carwash.py], files: [carwash.py]}
designs:
  two-bays: {bays: 2}
  three-bays: {bays: 3}
labels:
  wait: {label: Wait, unit: min, better: lower}
  cars_waiting: Cars waiting
steady_state: {length: 10500, warmup: 500}
replications: 40
sampling: antithetic
