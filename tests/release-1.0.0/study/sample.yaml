model: ../models/cell.yaml
cases: [{ case: few, pallets: 3 }, { case: many, pallets: 9 }]
sample:
  count: 2
  seed: 5
  ranges: { mills: { from: 1, to: 4, scale: integer }, milling: { from: 0.5, to: 8, scale: log } }
methods: [ms-amva]
reference: simulation
simulation: { precision: 0.05, budget: 1000000 }
measures: [{ station: each, metric: utilization }]
