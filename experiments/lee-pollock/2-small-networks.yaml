title: Three and four stations (Tables 2 to 5)
description: The rival methods are not built here; their printed values are measured against our reference.
source: "Lee and Pollock (1987), Approximate Analysis of Open Exponential Queueing Networks with Blocking: General Configuration"
models: { table-3: models/table-3.yaml, table-4: models/table-4.yaml, table-5: models/table-5.yaml }
simulation: { engine: simsharp }
methods:
  - lee-pollock
  - lee-pollock-1
  - { name: altiok-perros, predictions: printed/tables-3-5.csv, column: published }
  - { name: perros-snyder, predictions: printed/tables-3-5.csv, column: published }
  - overlapping-clusters
  - auto
  - simulation
headline: [lee-pollock, auto]
group_by: model
measures: [{ station: each, metric: probability, state: { from: 0, to: 5 } }]
published:
  - file: printed/tables-3-5.csv
    tolerances:
      - { take: [mean, max], relative: 0.1, reason: a summary of deviations moves with the printed exact column and the rounding of every cell }
      - { method: lee-pollock, last_digits: 1, reason: the paper stops iterating at one part in 100000 }
      - { method: reference, table: [Table 3, Table 5], absolute: 0.001, reason: the printed column comes from an earlier numerical solution of unstated accuracy }
  - file: printed/table-2.csv
    unavailable: the table averages over problems that the paper does not print
claims:
  - claim: "On three and four stations the mean deviation is below Altiok and Perros's (section 4; the printed problems)"
    basis: paper_inputs
    let:
      new: { method: lee-pollock, of: abs(deviation), take: mean }
      rival: { method: altiok-perros, of: abs(deviation), take: mean }
    of: new / rival
    at_most: 1
  - claim: "On three and four stations the mean deviation is below Perros and Snyder's (section 4; the printed problems)"
    basis: paper_inputs
    let:
      new: { method: lee-pollock, of: abs(deviation), take: mean }
      rival: { method: perros-snyder, of: abs(deviation), take: mean }
    of: new / rival
    at_most: 1
  - claim: "On three and four stations the largest relative error is below Altiok and Perros's (section 4; the printed problems)"
    basis: paper_inputs
    let:
      new: { method: lee-pollock, of: abs(relative_error), take: max }
      rival: { method: altiok-perros, of: abs(relative_error), take: max }
    of: new / rival
    at_most: 1
  - claim: "On three and four stations the largest relative error is below Perros and Snyder's (section 4; the printed problems)"
    basis: paper_inputs
    let:
      new: { method: lee-pollock, of: abs(relative_error), take: max }
      rival: { method: perros-snyder, of: abs(relative_error), take: max }
    of: new / rival
    at_most: 1
