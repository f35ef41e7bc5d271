# sojourn check experiments/simulator/slow-mixing.yaml
title: How often the simulator's 95% intervals cover the exact answer where a run is easily misled
description: >
  Two networks that thrash and a queue with 100 servers are each simulated to a precision of 10% with each
  of 100 seeds, and the mean wait is compared with an exact method.
  A warning does not excuse an interval that misses.
models:
  thrashing:
    stations:
      think: { servers: infinite, service: { type: exponential, mean: 150 } }
      cpu:
        service: { type: exponential, mean: 1 }
        discipline: ps
        speed: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0.5, 0.25, 0.1]
    classes: { users: { population: 60, route: [think, cpu] } }
  brief-thrashing:
    stations:
      server:
        service: { type: exponential, mean: 1 }
        capacity: 32
        speed: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0.35]
    classes: { jobs: { arrivals: { server: { type: exponential, rate: 0.5 } } } }
  servers-100:
    stations: { pool: { servers: 100, service: { type: exponential, mean: 1 } } }
    classes: { jobs: { arrivals: { pool: { type: exponential, rate: 75 } } } }
vary: { seed: { from: 1, to: 100 } }
methods: [simulation]
reference: auto
simulation: { precision: 0.1, engine: simsharp }
measures: [waiting_time]
group_by: model
limits: { simulation: { min_coverage: 0.93 } }
