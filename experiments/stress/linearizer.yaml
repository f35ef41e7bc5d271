# sojourn stress experiments/stress/linearizer.yaml --method linearizer --budget 5000 --out results/stress/linearizer
title: Networks of one class, of the sizes that Suri, Sahu and Vernon tested
random:
  family: multi_server
  count: 20
  ranges:
    stations: { from: 2, to: 4, scale: integer }
    most_servers: 8
    population: { from: 2, to: 20, scale: integer }
methods: [linearizer]
measures: [throughput]
