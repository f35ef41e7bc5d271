title: One station
description: No method was tuned on this seed.
model: models/station.yaml
vary:
  fails_when: [busy, always]
sample:
  count: 10
  seed: 7
  ranges:
    load: { from: 0.4, to: 0.85 }
    servers: { from: 1, to: 4, scale: integer }
    service_scv: { from: 0.25, to: 2, scale: log }
    up_scv: { from: 0.5, to: 2, scale: log }
    repair: { from: 0.5, to: 10, scale: log }
    availability: { from: 0.75, to: 0.97 }
methods: [effective-service]
reference: simulation
simulation: { precision: 0.01, budget: 3000000 }
measures: [response_time]
group_by: fails_when
