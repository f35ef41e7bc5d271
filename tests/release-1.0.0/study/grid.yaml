$schema: experiment.schema.json
version: 1
title: A grid, with findings
description: The methods are a paper's, a formula, a table and the simulator.
source: No publication
model: ../models/cell.yaml
vary: { mills: [2, 3], pallets: { from: 2, to: 8, steps: 3, scale: log } }
where: pallets > mills
methods:
  - ms-amva
  - simulation
  - { name: bottleneck, formula: { rate: "min(1, mills / milling)" } }
  - { name: guessed, predictions: guessed.csv, column: guess }
reference: product-form
measures:
  - { metric: throughput, name: rate }
  - { station: mill, class: parts, metric: population, methods: [ms-amva] }
  - { station: load, metric: probability, state: { from: 0, to: 1 }, methods: [simulation] }
simulation: { completions: 20000, confidence: 0.99, seed: 3, control_variates: false }
state_limit: 5000
group_by: mills
headline: [ms-amva]
quick: { every: 2, precision: 0.1, state_limit: 1000 }
limits:
  ms-amva: { metric: throughput, max_relative_error: 0.1, mean_relative_error: 0.08, max_failures: 0 }
  simulation: { max_absolute_deviation: 0.1, mean_absolute_deviation: 0.05, min_coverage: 0.2 }
fits:
  - { name: rise, per: mills, x: pallets, y: rate, curve: pallets / (pallets + lag), start: { lag: 1 }, residuals: log }
  - { name: lags, on: rise, x: mills, y: lag, curve: scale / mills, start: { scale: 1 } }
claims:
  - { claim: Within a tenth, method: ms-amva, metric: throughput, take: max, at_most: 0.1 }
  - { claim: Rising, metric: throughput, along: pallets, differences: 1, take: min, at_least: 0 }
  - { claim: Half full, station: mill, class: parts, metric: population, take: median, about: 30, within: 1 }
  - { claim: Sometimes idle, station: load, metric: probability, state: 0, where: { mills: 2 }, take: mean, at_least: 0.1 }
  - { claim: A positive lag, let: { fitted: { coefficient: scale } }, of: 2 * fitted, at_least: 0 }
  - { claim: Pleasant to use, at_least: 1, untested: it is a matter of taste }
published:
  - file: printed.csv
    tolerances:
      - { table: Table 1, method: reference, metric: throughput, last_digits: 1, reason: it was cut and not rounded }
      - { take: max, absolute: 0.001, relative: 0.01, reason: it is a summary }
  - { file: lost.csv, unavailable: the inputs are not printed }
figures:
  - name: errors
    title: The error in the mill's population
    kind: errors
    x: pallets
    series: mills
    methods: [ms-amva]
    station: mill
    class: parts
    metric: population
    where: pallets > 1
    bound: 0.05
    log_x: true
    x_label: pallets in the cell
    y_label: error
  - { name: idle, kind: values, x: pallets, station: load, metric: probability, state: 0, log_y: true }
  - { name: map, kind: heat_map, x: pallets, y: mills, metric: throughput, methods: [ms-amva] }
  - { name: spread, kind: distribution, metric: throughput }
  - { name: rise, kind: fit, fit: rise }
