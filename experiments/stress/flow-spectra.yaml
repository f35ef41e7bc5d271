# sojourn stress experiments/stress/flow-spectra.yaml --method flow-spectra --budget 24 --out results/stress/flow-spectra
title: A loop of two stations, from regular to erratic times
model:
  parameters: { arrival_scv: 1, first_scv: 1, second_scv: 1, first_load: 0.6, second_load: 0.6, back: 0.2 }
  stations:
    first: { service: { type: gamma, mean: first_load * (1 - back), scv: first_scv } }
    second: { service: { type: gamma, mean: second_load * (1 - back), scv: second_scv } }
  classes:
    jobs:
      arrivals: { first: { type: gamma, mean: 1, scv: arrival_scv } }
      routing: { first: { second: 1 }, second: { first: back } }
sample:
  count: 10
  ranges:
    arrival_scv: { from: 0.05, to: 4, scale: log }
    first_scv: { from: 0.05, to: 4, scale: log }
    second_scv: { from: 0.05, to: 4, scale: log }
    first_load: { from: 0.3, to: 0.8 }
    second_load: { from: 0.3, to: 0.8 }
    back: { from: 0, to: 0.5 }
methods: [flow-spectra]
reference: simulation
measures: [response_time]
