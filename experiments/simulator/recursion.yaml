# sojourn check experiments/simulator/recursion.yaml
title: How often the recursion's 95% intervals cover the exact answer
description: Each model is simulated to a precision of 3% with each of 400 seeds, and the mean wait is compared with an exact method.
models:
  mm1-heavy:
    stations: { server: { service: { type: exponential, mean: 1 } } }
    classes: { jobs: { arrivals: { server: { type: exponential, rate: 0.95 } } } }
  mg1-scv20:
    stations: { server: { service: { type: gamma, mean: 1, scv: 20 } } }
    classes: { jobs: { arrivals: { server: { type: exponential, rate: 0.5 } } } }
  mm3-12:
    stations: { server: { servers: 3, capacity: 12, when_full: drop, service: { type: exponential, mean: 1 } } }
    classes: { jobs: { arrivals: { server: { type: exponential, rate: 2.7 } } } }
  repair: ../../examples/machine-shop.yaml
  tokens: ../../examples/token-line.yaml
vary: { seed: { from: 1, to: 400 } }
methods: [simulation]
reference: auto
simulation: { precision: 0.03, engine: recursion }
measures: [waiting_time]
group_by: model
limits: { simulation: { min_coverage: 0.93 } }
