# Needs a python3 that can import simpy. Erlang's formula gives waits of 6.725 and 0.8855 minutes.
name: Car wash in SimPy
model: {process: [python3, carwash.py], files: [carwash.py]}
designs:
  two-bays: {bays: 2}
  three-bays: {bays: 3}
steady_state: {length: 10500, warmup: 500}
replications: 40
sampling: antithetic
