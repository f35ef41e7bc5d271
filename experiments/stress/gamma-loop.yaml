# sojourn stress experiments/stress/gamma-loop.yaml --method gamma-loop --out results/stress/gamma-loop
title: Loops within the ranges that Desruelle tested
random:
  family: loop
  count: 20
  ranges:
    population: { from: 2, to: 15, scale: integer }
    ratio: { from: 0.05, to: 20, scale: log }
    service_scv: { from: 1, to: 20 }
    delay_variability: { from: 0, to: 5 }
methods: [gamma-loop]
measures: [{ station: server, metric: waiting_time }]
