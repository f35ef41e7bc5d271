title: A fork in a closed network
description: No method was tuned on this seed.
model: models/closed.yaml
sample:
  count: 20
  seed: 7
  ranges:
    users: { from: 2, to: 40, scale: integer }
    demand: { from: 0.3, to: 4, scale: log }
    service_scv: { from: 0.1, to: 8, scale: log }
    others: { from: 0.5, to: 1 }
methods: [fork-copula]
reference: simulation
simulation: { precision: 0.01, budget: 12000000 }
measures: [throughput, { station: split, metric: response_time }]
