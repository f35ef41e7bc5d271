# sojourn check experiments/simulator/schedule.yaml
title: How often the simulator's 95% intervals cover the periods of a schedule
description: >
  A desk with impatient callers has a quiet period, an overloaded one and a calmer one, each with its own servers. The
  day either repeats or is run once from empty, to a precision of 10% with each of 200 seeds.
model:
  parameters: { repeats: true, calls: 1, agents: 2 }
  schedule:
    repeat: repeats
    periods:
      - { length: 6, calls: 0.8, agents: 1 }
      - { length: 3, calls: 6, agents: 4 }
      - { length: 5, calls: 2, agents: 3 }
  stations:
    desk: { servers: agents, service: { type: exponential, mean: 1 }, patience: { type: exponential, mean: 3 } }
  classes: { callers: { arrivals: { desk: { type: exponential, rate: calls } } } }
vary: { repeats: [true, false], seed: { from: 1, to: 200 } }
methods: [simulation]
reference: markov-chain
simulation: { precision: 0.1 }
measures:
  - { metric: population, station: desk, period: each }
  - { metric: waiting_time, station: desk, period: each }
  - { metric: abandonment_probability, station: desk, period: each }
group_by: repeats
limits: { simulation: { min_coverage: 0.93 } }
