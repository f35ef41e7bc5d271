title: Three stations with no waiting room (Table 1)
description: The rival methods are not built here; their printed values are measured against our reference.
source: "Lee and Pollock (1987), Approximate Analysis of Open Exponential Queueing Networks with Blocking: General Configuration"
model: models/table-1.yaml
cases:
  - { rate2: 1.1, rate3: 1.2 }
  - { rate2: 1.2, rate3: 1.4 }
  - { rate2: 1.3, rate3: 1.6 }
  - { rate2: 1.4, rate3: 1.8 }
  - { rate2: 1.5, rate3: 2 }
  - { rate2: 1.6, rate3: 2.2 }
  - { rate2: 1.7, rate3: 2.4 }
  - { rate2: 1.8, rate3: 2.6 }
  - { rate2: 1.9, rate3: 2.8 }
  - { rate2: 2, rate3: 3 }
simulation: { engine: simsharp }
methods:
  - lee-pollock
  - { name: altiok-perros, predictions: printed/table-1.csv, column: published }
  - { name: takahashi, predictions: printed/table-1.csv, column: published }
  - overlapping-clusters
  - auto
  - simulation
headline: [lee-pollock, auto]
measures: [{ station: s1, metric: probability, state: 1 }]
published:
  file: printed/table-1.csv
  tolerances:
    - { method: lee-pollock, last_digits: 1, reason: the paper stops iterating at one part in 100000 }
claims:
  - { claim: "In Table 1 the method is at most 0.005 off (section 4)", basis: paper_inputs, method: lee-pollock, of: abs(deviation), take: max, at_most: 0.005 }
  - { claim: "In Table 1 it always overestimates throughput, and so underestimates the chance of a full first station (section 4)", basis: paper_inputs, method: lee-pollock, of: deviation, take: max, at_most: 0 }
  - claim: "In Table 1 its mean deviation is below Takahashi's (section 4)"
    basis: paper_inputs
    let:
      new: { method: lee-pollock, of: abs(deviation), take: mean }
      rival: { method: takahashi, of: abs(deviation), take: mean }
    of: new / rival
    at_most: 1
  - claim: "In Table 1 it is comparable with Altiok and Perros's, read here as at most twice their mean deviation (section 4)"
    basis: paper_inputs
    let:
      new: { method: lee-pollock, of: abs(deviation), take: mean }
      rival: { method: altiok-perros, of: abs(deviation), take: mean }
    of: new / rival
    at_most: 2
  - { claim: "Altiok and Perros's method underestimates the chance of a full first station at the lowest rates (section 4)", basis: paper_inputs, method: altiok-perros, where: { rate2: 1.1 }, of: deviation, at_most: 0 }
  - { claim: "It overestimates that chance at the highest rates (section 4)", basis: paper_inputs, method: altiok-perros, where: { rate2: 2 }, of: deviation, at_least: 0 }
