title: Machines that fail in clusters (Example 5)
description: The paper gives this system with no numbers, so they are ours. A cluster is inspected and then repaired.
source: "Maddah and El-Taha (2017), Computers & Industrial Engineering 110, 297-306"
model:
  parameters: { machines_per_cluster: 3, spare_clusters: 1 }
  stations:
    floor: { servers: 4, service: { type: exponential, rate: 0.04 * machines_per_cluster } }
    repair:
      service: { type: sum, parts: [{ type: deterministic, value: 0.25 }, { type: gamma, mean: 1, scv: 2 }] }
  classes:
    clusters: { population: 4 + spare_clusters, route: [floor, repair] }
vary: { machines_per_cluster: [2, 3, 5], spare_clusters: [0, 2] }
simulation: { engine: simsharp }
methods: [maddah-el-taha]
reference: simulation
measures:
  - { station: repair, metric: waiting_time }
  - { station: repair, metric: throughput }
limits: { maddah-el-taha: { max_relative_error: 0.02 } }
