# sojourn check experiments/simulator/heavy-load.yaml
title: How often the simulator's 95% intervals cover the exact answer where the controls from drift are at work
description: Each busy model is simulated to a precision of 2% with each of 200 seeds, and the mean wait is compared with an exact method.
models:
  mm1:
    stations: { server: { service: { type: exponential, mean: 1 } } }
    classes: { jobs: { arrivals: { server: { type: exponential, rate: 0.95 } } } }
  mg1:
    stations: { server: { service: { type: gamma, mean: 1, scv: 4 } } }
    classes: { jobs: { arrivals: { server: { type: exponential, rate: 0.9 } } } }
  servers-20:
    stations: { pool: { servers: 20, service: { type: exponential, mean: 1 } } }
    classes: { jobs: { arrivals: { pool: { type: exponential, rate: 18.5 } } } }
  variable-servers-10:
    stations: { pool: { servers: 10, service: { type: hyperexponential, mean: 1, scv: 4 } } }
    classes: { jobs: { arrivals: { pool: { type: exponential, rate: 9 } } } }
  feedback:
    stations:
      a: { service: { type: exponential, mean: 0.72 } }
      b: { servers: 2, service: { type: exponential, mean: 1.36 } }
      c: { service: { type: exponential, mean: 0.7 } }
    classes:
      jobs:
        arrivals: { a: { type: exponential, rate: 1 } }
        routing: { a: { b: 1 }, b: { a: 0.2, c: 0.8 } }
  priorities:
    stations: { server: { discipline: priority, service: { type: gamma, mean: 1, scv: 2 } } }
    classes:
      urgent: { priority: 2, arrivals: { server: { type: exponential, rate: 0.4 } } }
      routine: { priority: 1, arrivals: { server: { type: exponential, rate: 0.5 } } }
  finite-room:
    stations: { server: { capacity: 30, service: { type: exponential, mean: 1 } } }
    classes: { jobs: { arrivals: { server: { type: exponential, rate: 0.95 } } } }
vary: { seed: { from: 1, to: 200 } }
methods: [simulation]
reference: auto
simulation: { precision: 0.02, engine: simsharp }
measures: [waiting_time]
group_by: model
limits: { simulation: { min_coverage: 0.93 } }
