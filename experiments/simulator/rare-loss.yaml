# sojourn check experiments/simulator/rare-loss.yaml
title: How often the simulator's 95% intervals cover a rare loss
description: >
  An M/M/1 queue of load 0.9 is simulated for 200,000 completions with each of 300 seeds. With room for 40, 60 and 80,
  a run can expect about 20 bursts of losses, 3, and less than 1.
model:
  parameters: { room: 40 }
  stations: { server: { capacity: room, service: { type: exponential, mean: 0.9 } } }
  classes: { jobs: { arrivals: { server: { type: exponential, rate: 1 } } } }
vary: { room: [40, 60, 80], seed: { from: 1, to: 300 } }
methods: [simulation]
reference: auto
simulation: { completions: 200000, engine: simsharp }
measures: [loss_probability]
group_by: room
limits: { simulation: { min_coverage: 0.93 } }
