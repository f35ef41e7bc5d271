# sojourn stress experiments/stress/phase-clusters.yaml --method phase-clusters --budget 40 --out results/stress/phase-clusters
title: Rings of seven machines with small buffers, from nearly empty to nearly full
model:
  parameters: { pallets: 10, places: 3, servers: 1, load: 0.9, scv_a: 1, scv_b: 1 }
  stations:
    s1: { capacity: places, service: { type: gamma, mean: 1, scv: scv_a } }
    s2: { capacity: places, service: { type: gamma, mean: load, scv: scv_b } }
    s3: { capacity: places + servers - 1, servers: servers, service: { type: gamma, mean: servers, scv: scv_a } }
    s4: { capacity: places, service: { type: gamma, mean: load, scv: scv_a } }
    s5: { capacity: places, service: { type: gamma, mean: 1, scv: scv_b } }
    s6: { capacity: places + servers - 1, servers: servers, service: { type: gamma, mean: servers, scv: scv_b } }
    s7: { capacity: places, service: { type: gamma, mean: load, scv: scv_a } }
  classes:
    parts: { population: pallets, route: [s1, s2, s3, s4, s5, s6, s7] }
sample:
  count: 20
  ranges:
    pallets: { from: 2, to: 40, scale: integer }
    places: { from: 1, to: 6, scale: integer }
    servers: { from: 1, to: 4, scale: integer }
    load: { from: 0.6, to: 1 }
    scv_a: { from: 0.01, to: 8, scale: log }
    scv_b: { from: 0.01, to: 8, scale: log }
where: pallets < 7 * places + 2 * (servers - 1)
methods: [phase-clusters]
reference: simulation
simulation: { precision: 0.006 }
measures: [throughput]
