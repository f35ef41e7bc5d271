# A schedule of unequal periods, whose report .ci/test-report opens.
title: A day at a desk
model:
  parameters: { calls: 1, agents: 2 }
  schedule:
    periods:
      - { length: 6, calls: 0.8, agents: 2 }
      - { length: 2, calls: 3, agents: 4 }
      - { length: 3, calls: 6, agents: 4 }
      - { length: 5, calls: 2, agents: 3 }
      - { length: 8, calls: 1, agents: 2 }
  stations:
    desk: { servers: agents, service: { type: exponential, mean: 1 }, patience: { type: exponential, mean: 3 } }
  classes: { callers: { arrivals: { desk: { type: exponential, rate: calls } } } }
methods: [pointwise-stationary, lagged-stationary, fluid]
reference: simulation
simulation: { precision: 0.1 }
measures:
  - { metric: population, station: desk, period: each }
  - { metric: waiting_time, station: desk, period: each }
