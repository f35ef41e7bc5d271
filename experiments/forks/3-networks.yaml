title: Nested forks, quorums and several tasks
description: No method was tuned on this seed.
models:
  nested: models/nested.yaml
  quorum: models/quorum.yaml
  tasks: models/tasks.yaml
vary:
  model: [nested, quorum, tasks]
sample:
  count: 8
  seed: 7
  ranges:
    load: { from: 0.1, to: 0.95 }
    service_scv: { from: 0.1, to: 8, scale: log }
    others: { from: 0.5, to: 1 }
methods: [fork-copula]
reference: simulation
simulation: { precision: 0.015, budget: 12000000 }
measures: [response_time]
group_by: model
