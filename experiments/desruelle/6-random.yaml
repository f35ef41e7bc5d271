title: Random loops over the paper's ranges
description: No method was tuned on this seed. The delay's scv is delay_variability, or 0 where that is negative.
random: { family: loop, count: 100, seed: 7 }
quick: { every: 5 }
methods: [desruelle-measured, desruelle, auto]
simulation: { precision: 0.005, engine: simsharp }
measures: [{ station: server, metric: waiting_time }]
limits: { auto: { max_relative_error: 0.02 } }
