title: Eight stations (Tables 6 to 8)
description: >
  The inputs printed under Table 6 cannot be its own, since it lists six states for a station of capacity 2. Those used here
  were recovered by fitting its last column.
source: "Lee and Pollock (1987), Approximate Analysis of Open Exponential Queueing Networks with Blocking: General Configuration"
models: { table-6: models/table-6.yaml, table-7: models/table-7.yaml, table-8: models/table-8.yaml }
simulation: { engine: simsharp }
methods:
  - lee-pollock
  - { name: perros-snyder, predictions: printed/tables-6-8.csv, column: published }
  - overlapping-clusters
  - auto
  - simulation
headline: [lee-pollock, auto]
group_by: model
measures: [{ station: each, metric: probability, state: { from: 0, to: 5 } }]
published:
  file: printed/tables-6-8.csv
  tolerances:
    - { take: [mean, max], relative: 0.2, reason: a summary of deviations moves with the noise of the paper's simulation }
    - { method: lee-pollock, last_digits: 1, reason: the paper stops iterating at one part in 100000 }
    - { method: reference, absolute: 0.01, reason: the printed column is a simulation with no interval }
claims:
  - claim: "On eight stations the mean deviation is below Perros and Snyder's (section 4; the printed problems)"
    basis: our_inputs
    let:
      new: { method: lee-pollock, of: abs(deviation), take: mean }
      rival: { method: perros-snyder, of: abs(deviation), take: mean }
    of: new / rival
    at_most: 1
  - claim: "On eight stations the largest relative error is below Perros and Snyder's (section 4; the printed problems)"
    basis: our_inputs
    let:
      new: { method: lee-pollock, of: abs(relative_error), take: max }
      rival: { method: perros-snyder, of: abs(relative_error), take: max }
    of: new / rival
    at_most: 1
  - claim: "With an unlimited first station the mean deviation is below Perros and Snyder's (section 4, Table 6)"
    basis: our_inputs
    let:
      new: { method: lee-pollock, of: abs(deviation), take: mean, where: { model: table-6 } }
      rival: { method: perros-snyder, of: abs(deviation), take: mean, where: { model: table-6 } }
    of: new / rival
    at_most: 1
  - { claim: "The iteration takes at most 11 rounds (section 4)", basis: paper_inputs, at_most: 11, untested: the paper does not give all of its problems }
  - { claim: "An eight-station network takes at most 0.008 seconds (section 4)", basis: paper_inputs, at_most: 0.008, untested: it is a time on a machine of 1987 }
