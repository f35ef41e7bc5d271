# sojourn stress experiments/stress/overlapping-clusters.yaml --method overlapping-clusters --absolute --out results/stress/overlapping-clusters
title: Networks of the sizes that Lee and Pollock tested
random:
  family: blocking
  count: 20
  ranges:
    stations: { from: 3, to: 8, scale: integer }
    most_capacity: { from: 1, to: 3, scale: integer }
    load: { from: 0.4, to: 1.2 }
methods: [overlapping-clusters]
state_limit: 500000
measures: [{ station: each, metric: probability }]
