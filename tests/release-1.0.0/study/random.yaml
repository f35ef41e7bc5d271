random:
  family: multi_server
  count: 3
  seed: 2
  ranges: { stations: { from: 2, to: 3, scale: integer }, population: { from: 2, to: 9, scale: integer } }
methods: [ms-amva]
reference: auto
measures: [throughput]
