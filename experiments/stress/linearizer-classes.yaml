# sojourn stress experiments/stress/linearizer-classes.yaml --method linearizer --budget 1000 --out results/stress/linearizer-classes
title: Small networks of two or three classes, each with its own service times
random:
  family: multi_server
  count: 20
  ranges:
    stations: { from: 2, to: 3, scale: integer }
    most_servers: 4
    classes: { from: 2, to: 3, scale: integer }
    population: { from: 4, to: 8, scale: integer }
methods: [linearizer]
measures: [{ class: each, metric: throughput }]
