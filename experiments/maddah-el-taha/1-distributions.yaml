title: Four repair distributions (Examples 1 and 2, Tables 1 and 2)
description: Where no other exact method applies, the paper's is its own reference, and the simulation is the check on it.
source: "Maddah and El-Taha (2017), Computers & Industrial Engineering 110, 297-306"
model: models/shop.yaml
vary: { load: [0.4, 0.8], repair_time: [constant, even, memoryless, hyper] }
simulation: { engine: simsharp }
methods: [maddah-el-taha, maddah-el-taha-lower, maddah-el-taha-upper, simulation]
headline: [maddah-el-taha, simulation]
measures:
  - { station: repair, metric: waiting_time, methods: &whole [maddah-el-taha, simulation] }
  - { station: repair, metric: throughput }
  - { station: repair, metric: probability, methods: *whole }
  - { station: floor, metric: utilization, methods: *whole }
limits: { maddah-el-taha: { max_relative_error: 1e-8 } }
published:
  file: printed/tables-1-2.csv
  tolerances:
    - { table: Table 2, last_digits: 1, reason: "the paper cuts some last digits, and derives some values from rounded ones" }
claims:
  - { claim: "With exponential repairs the results are those of the birth-death process (Example 2)", basis: paper_inputs, method: maddah-el-taha, where: { repair_time: memoryless }, take: max, at_most: 1e-9 }
  - { claim: "Simulation confirms the probabilities, read here as within 0.005 (Example 2)", basis: paper_inputs, method: simulation, metric: probability, of: abs(deviation), take: max, at_most: 0.005 }
  - claim: "With constant repairs, doubling the load about doubles the wait (Example 2)"
    basis: paper_inputs
    let:
      light: { metric: waiting_time, where: { load: 0.4, repair_time: constant } }
      heavy: { metric: waiting_time, where: { load: 0.8, repair_time: constant } }
    of: heavy / light
    about: 2
    within: 0.5
  - claim: "At load 0.4, throughput is about 15% lower with hyperexponential repairs than with constant ones (Example 2)"
    basis: paper_inputs
    let:
      steady: { metric: throughput, where: { load: 0.4, repair_time: constant } }
      variable: { metric: throughput, where: { load: 0.4, repair_time: hyper } }
    of: 1 - variable / steady
    about: 0.15
    within: 0.005
  - { claim: "Fewer machines work at the higher load (Example 2)", basis: paper_inputs, metric: utilization, along: load, take: max, at_most: 0 }
  - { claim: "Throughput rises with the load (Example 2)", basis: paper_inputs, metric: throughput, along: load, take: min, at_least: 0 }
  - { claim: "Throughput is never below Lemma 3.1's lower bound", basis: paper_inputs, method: maddah-el-taha-lower, of: relative_error, take: max, at_most: 0 }
  - { claim: "Throughput is never above Lemma 3.1's upper bound", basis: paper_inputs, method: maddah-el-taha-upper, of: relative_error, take: min, at_least: 0 }
