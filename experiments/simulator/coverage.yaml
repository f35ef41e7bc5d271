# sojourn check experiments/simulator/coverage.yaml
title: How often the simulator's 95% intervals cover the exact answer
description: Each model is simulated to a precision of 3% with each of 1,000 seeds, and the mean wait is compared with an exact method.
models:
  mm1-light:
    stations: { server: { service: { type: exponential, mean: 1 } } }
    classes: { jobs: { arrivals: { server: { type: exponential, rate: 0.5 } } } }
  mm1-heavy:
    stations: { server: { service: { type: exponential, mean: 1 } } }
    classes: { jobs: { arrivals: { server: { type: exponential, rate: 0.95 } } } }
  mg1-scv20:
    stations: { server: { service: { type: gamma, mean: 1, scv: 20 } } }
    classes: { jobs: { arrivals: { server: { type: exponential, rate: 0.5 } } } }
  repair: ../../examples/machine-shop.yaml
  blocking: ../../examples/blocking.yaml
  tokens: ../../examples/token-line.yaml
vary: { seed: { from: 1, to: 1000 } }
methods: [simulation]
reference: auto
simulation: { precision: 0.03, engine: simsharp }
measures: [waiting_time]
group_by: model
limits: { simulation: { min_coverage: 0.93 } }
