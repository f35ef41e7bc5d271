title: Random networks of several classes, too large for a chain
description: No method was tuned on this seed.
random:
  family: multi_server
  count: 40
  seed: 7
  ranges:
    stations: { from: 3, to: 8, scale: integer }
    classes: { from: 3, to: 6, scale: integer }
    population: { from: 20, to: 60, scale: integer }
    most_servers: 4
quick: { every: 5 }
methods: [ms-amva, schweitzer, auto]
reference: simulation
simulation: { precision: 0.005, engine: simsharp }
measures: [{ class: each, metric: throughput }]
