title: Unlike branches and general times
description: No method was tuned on this seed.
models:
  branches-2: models/branches-2.yaml
  branches-8: models/branches-8.yaml
vary:
  model: [branches-2, branches-8]
sample:
  count: 14
  seed: 7
  ranges:
    load: { from: 0.1, to: 0.95 }
    arrival_scv: { from: 0.1, to: 8, scale: log }
    service_scv: { from: 0.1, to: 8, scale: log }
    others: { from: 0.5, to: 1 }
methods: [fork-copula]
reference: simulation
simulation: { precision: 0.015, budget: 12000000 }
measures: [response_time]
group_by: model
