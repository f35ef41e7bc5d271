title: Random shops with gamma repairs
description: The method is exact, so these errors are the simulation's noise.
random: { family: repair, count: 40, seed: 7 }
quick: { every: 2 }
simulation: { engine: simsharp }
methods: [maddah-el-taha]
reference: simulation
measures: [{ station: repair, metric: waiting_time }]
limits: { maddah-el-taha: { max_relative_error: 0.02 } }
