title: General service
description: No method was tuned on this seed.
model: models/desk.yaml
sample:
  count: 30
  seed: 7
  ranges:
    agents: { from: 2, to: 100, scale: integer }
    load: { from: 0.9, to: 1.2 }
    patience: { from: 0.3, to: 4, scale: log }
    patience_scv: { from: 0.25, to: 4, scale: log }
    service_scv: { from: 0.1, to: 4, scale: log }
methods: [whitt-patience, offered-wait]
reference: simulation
simulation: { precision: 0.01, budget: 4000000 }
measures:
  - { station: desk, metric: abandonment_probability }
  - { station: desk, metric: waiting_time }
