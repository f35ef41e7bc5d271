# sojourn stress experiments/stress/ms-amva-classes.yaml --method ms-amva --budget 1000 --out results/stress/ms-amva-classes
title: Small networks of two or three classes, each with its own service times
random:
  family: multi_server
  count: 20
  ranges:
    stations: { from: 2, to: 3, scale: integer }
    most_servers: 4
    classes: { from: 2, to: 3, scale: integer }
    population: { from: 4, to: 8, scale: integer }
methods: [ms-amva]
measures: [{ class: each, metric: throughput }]
