title: Alike exponential branches
description: The papers' system, with 4 to 32 branches. Nelson and Tantawi's formula is exact for two.
models:
  branches-4: models/branches-4.yaml
  branches-8: models/branches-8.yaml
  branches-16: models/branches-16.yaml
  branches-32: models/branches-32.yaml
vary:
  model: [branches-4, branches-8, branches-16, branches-32]
  load: [0.1, 0.3, 0.5, 0.7, 0.9]
methods: [nelson-tantawi, varma-makowski, fork-copula]
reference: simulation
simulation: { precision: 0.01, budget: 30000000 }
measures: [response_time]
group_by: model
claims:
  - claim: Nelson and Tantawi's formula is within 5% up to 32 branches
    basis: paper_inputs
    method: nelson-tantawi
    metric: response_time
    take: max
    at_most: 0.05
