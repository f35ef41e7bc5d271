title: Highly variable repairs (Example 3, Table 3)
source: "Maddah and El-Taha (2017), Computers & Industrial Engineering 110, 297-306"
model: models/shop.yaml
vary: { load: [0.4, 0.8], rare: [0.05, 0.02, 0.005, 0.001] }
simulation: { engine: simsharp }
methods: [maddah-el-taha, maddah-el-taha-limit, simulation]
reference: markov-chain
headline: [maddah-el-taha, simulation]
measures:
  - { station: repair, metric: waiting_time, methods: &whole [maddah-el-taha, simulation] }
  - { station: repair, metric: throughput }
  - { station: repair, metric: probability, state: 0, methods: *whole }
  - { station: floor, metric: utilization, methods: *whole }
limits: { maddah-el-taha: { max_relative_error: 1e-8 } }
published:
  file: printed/table-3.csv
  tolerances:
    - { table: Table 3, last_digits: 1, reason: "the paper cuts some last digits, and derives some values from rounded ones" }
claims:
  - { claim: "Throughput falls as repairs grow more variable (Example 3)", basis: paper_inputs, metric: throughput, along: rare, take: min, at_least: 0 }
  - { claim: "The repairer is idle more as repairs grow more variable (Example 3)", basis: paper_inputs, metric: probability, along: rare, take: max, at_most: 0 }
  - { claim: "Lemma 3.2's limit is a lower bound on throughput", basis: paper_inputs, method: maddah-el-taha-limit, of: relative_error, take: max, at_most: 0 }
  - { claim: "At scv 500 throughput has almost reached that limit, read here as 1% (Example 3)", basis: paper_inputs, method: maddah-el-taha-limit, where: { rare: 0.001 }, take: max, at_most: 0.01 }
figures:
  - { name: limit, title: Throughput nears its limit as the scv grows, x: 1 / (2 * rare * (1 - rare)) - 1, x_label: scv of the repair time, log_x: true, metric: throughput, where: { load: 0.4 } }
