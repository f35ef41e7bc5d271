# sojourn stress experiments/stress/fork-copula.yaml --method fork-copula --budget 24 --out results/stress/fork-copula
title: An open fork of four branches behind a station
model:
  parameters: { load: 0.5, front_mean: 0.7, arrival_scv: 1, front_scv: 1, branch_scv: 1 }
  stations:
    front: { service: { type: gamma, mean: front_mean, scv: front_scv } }
    a: { service: { type: gamma, mean: 1, scv: branch_scv } }
    b: { service: { type: gamma, mean: 1, scv: branch_scv } }
    c: { service: { type: gamma, mean: 1, scv: branch_scv } }
    d: { service: { type: gamma, mean: 1, scv: branch_scv } }
  junctions: { split: { fork: [a, b, c, d] }, merge: { join: all } }
  classes:
    jobs:
      arrivals: { front: { type: gamma, mean: 1 / load, scv: arrival_scv } }
      route: [front, split, merge]
sample:
  count: 20
  seed: 1
  ranges:
    load: { from: 0.2, to: 0.8 }
    front_mean: { from: 0.1, to: 1 }
    arrival_scv: { from: 0.1, to: 4, scale: log }
    front_scv: { from: 0.05, to: 4, scale: log }
    branch_scv: { from: 0.05, to: 8, scale: log }
methods: [fork-copula]
reference: simulation
simulation: { completions: 1000000 }
measures: [response_time]
