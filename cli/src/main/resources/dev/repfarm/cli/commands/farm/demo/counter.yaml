# A counter that never closes: one fast server, or two that are half as fast?
name: "Demo: one fast server or two slow"
model: queue
designs:
  one fast: {servers: 1, mean_service: 1}
  two slow: {servers: 2, mean_service: 2}
steady_state: {method: replications, length: 20000, warmup: auto}
replications: 40
