# sojourn stress experiments/stress/periodic-lindley.yaml --method periodic-lindley --budget 40 --out results/stress/periodic-lindley
title: Lines within the ranges of Rhee and Perros's examples
random:
  family: tokens
  count: 20
  ranges:
    tokens: { from: 5, to: 10, scale: integer }
    fill: { from: 0.41, to: 0.82 }
    load: { from: 0.44, to: 0.87 }
    arrival_scv: { from: 0.5, to: 2.3, scale: log }
methods: [periodic-lindley]
reference: simulation
measures: [waiting_time]
