title: Exponential service
description: The reference is exact, so the error is that of the hazard rates alone.
model: models/desk.yaml
vary:
  agents: [2, 10, 100]
  load: [0.9, 1.02, 1.2]
  patience: [0.5, 4]
  patience_scv: [0, 0.5, 4]
methods: [whitt-patience]
reference: auto
measures:
  - { station: desk, metric: abandonment_probability }
  - { station: desk, metric: waiting_time }
  - { station: desk, metric: waiting_time_within_0.1 }
group_by: agents
