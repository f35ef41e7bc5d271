# sojourn check experiments/simulator/percentile.yaml
title: How often the simulator's 95% intervals cover the 99th percentile
description: An M/M/1 queue at load 0.9 is simulated for 800,000 completions with each of 1,000 seeds, and the 99th percentiles of its wait and response are compared with their closed forms.
model:
  stations: { server: { service: { type: exponential, mean: 1 } } }
  classes: { jobs: { arrivals: { server: { type: exponential, rate: 0.9 } } } }
vary: { seed: { from: 1, to: 1000 } }
methods: [simulation]
reference:
  name: theory
  formula: { waiting_time_p99: log(90) / 0.1, response_time_p99: log(100) / 0.1 }
simulation: { completions: 800000, engine: simsharp }
measures: [waiting_time_p99, response_time_p99]
# A run this short sometimes says that it cannot bound the percentile. These limits need 93% even if those are misses.
limits: { simulation: { min_coverage: 0.95, max_failures: 40 } }
