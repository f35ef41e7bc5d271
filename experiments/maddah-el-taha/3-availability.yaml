title: A 2-out-of-3 system with two spares (Example 4)
description: The paper gives this system with no numbers, so the failure rates are ours.
source: "Maddah and El-Taha (2017), Computers & Industrial Engineering 110, 297-306"
model:
  parameters: { failure_rate: 0.2 }
  stations:
    floor: { servers: 3, halts_below: 2, service: { type: exponential, rate: failure_rate } }
    repair: { service: { type: deterministic, value: 1 } }
  classes:
    machines: { population: 5, route: [floor, repair] }
vary: { failure_rate: [0.1, 0.2, 0.4, 0.8] }
simulation: { engine: simsharp }
methods: [maddah-el-taha]
reference: simulation
measures:
  - { station: floor, metric: availability }
  - { station: repair, metric: probability, state: { from: 0, to: 4 } }
limits: { maddah-el-taha: { max_absolute_deviation: 0.004 } }
