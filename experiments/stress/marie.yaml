# sojourn stress experiments/stress/marie.yaml --method marie --budget 40 --out results/stress/marie
title: Cycles of five unlimited stations with gamma times
model:
  parameters: { pallets: 10, servers: 1, load: 0.9, scv_a: 1, scv_b: 1 }
  stations:
    s1: { service: { type: gamma, mean: 1, scv: scv_a } }
    s2: { service: { type: gamma, mean: load, scv: scv_b } }
    s3: { servers: servers, service: { type: gamma, mean: servers, scv: scv_a } }
    s4: { service: { type: gamma, mean: load, scv: scv_a } }
    s5: { service: { type: gamma, mean: 1, scv: scv_b } }
  classes:
    parts: { population: pallets, route: [s1, s2, s3, s4, s5] }
sample:
  count: 20
  ranges:
    pallets: { from: 2, to: 30, scale: integer }
    servers: { from: 1, to: 4, scale: integer }
    load: { from: 0.6, to: 1 }
    scv_a: { from: 0.01, to: 8, scale: log }
    scv_b: { from: 0.01, to: 8, scale: log }
methods: [marie]
reference: simulation
simulation: { precision: 0.006 }
measures: [throughput]
