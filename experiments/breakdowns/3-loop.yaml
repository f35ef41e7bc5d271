title: A closed loop
description: No method was tuned on this seed.
model: models/loop.yaml
vary:
  fails_when: [busy, always]
sample:
  count: 8
  seed: 7
  ranges:
    pallets: { from: 2, to: 15, scale: integer }
    service_scv: { from: 0.25, to: 2, scale: log }
    up_scv: { from: 0.5, to: 2, scale: log }
    repair: { from: 0.5, to: 10, scale: log }
    availability: { from: 0.75, to: 0.97 }
methods: [effective-service]
reference: simulation
simulation: { precision: 0.01, budget: 2000000 }
measures: [throughput]
group_by: fails_when
