# sojourn check experiments/simulator/junctions.yaml
title: How often the simulator's 95% intervals cover the exact answer at a fork and at a choice
description: Each model is simulated to a precision of 3% with each of 400 seeds, and the mean response is compared with an exact method.
models:
  fork:
    stations:
      a: { service: { type: exponential, mean: 1 } }
      b: { service: { type: exponential, mean: 1 } }
    junctions: { split: { fork: [a, b] }, merge: { join: all } }
    classes: { jobs: { arrivals: { split: { type: exponential, rate: 0.5 } }, route: [split, merge] } }
  shortest-queue:
    stations:
      a: { service: { type: exponential, mean: 1 } }
      b: { service: { type: exponential, mean: 1 } }
    junctions: { door: { choose: shortest_queue, among: [a, b] } }
    classes: { jobs: { arrivals: { door: { type: exponential, rate: 1.4 } } } }
vary: { seed: { from: 1, to: 400 } }
methods: [simulation]
reference: auto
simulation: { precision: 0.03, engine: simsharp }
measures: [response_time]
group_by: model
limits: { simulation: { min_coverage: 0.93 } }
