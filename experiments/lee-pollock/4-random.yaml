title: Random networks too large for a chain
description: No method was tuned on this seed. Relative errors are large where a probability is tiny, so read the deviations.
random:
  family: blocking
  count: 16
  seed: 7
  ranges:
    stations: { from: 12, to: 20, scale: integer }
    most_capacity: { from: 2, to: 4, scale: integer }
quick: { every: 8 }
methods: [lee-pollock, auto]
reference: simulation
simulation: { completions: 1e7, engine: simsharp }
measures: [{ station: each, metric: probability }]
