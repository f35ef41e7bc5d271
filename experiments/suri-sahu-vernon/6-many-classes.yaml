title: Several classes with their own service times (section 6, Table 3)
description: >
  The seven server configurations are the paper's, and so are the populations of the three-station networks. It prints no
  service times, so they are ours: a class's mean at a station is its servers times U(0.1, 1), drawn from a seed.
source: "Suri, Sahu and Vernon, Approximate Mean Value Analysis for Closed Queuing Networks with Multiple-Server Stations"
cases:
  - { server_counts: 1 2, populations: 2 2 }
  - { server_counts: 1 2, populations: 3 1 }
  - { server_counts: 1 2, populations: 4 6 }
  - { server_counts: 1 4, populations: 2 2 }
  - { server_counts: 1 4, populations: 3 1 }
  - { server_counts: 1 4, populations: 4 6 }
  - { server_counts: 1 1 2, populations: 2 2 2 2 }
  - { server_counts: 1 1 2, populations: 3 1 4 2 }
  - { server_counts: 1 1 2, populations: 1 1 1 1 }
  - { server_counts: 1 1 2, populations: 1 2 3 1 }
  - { server_counts: 1 2 3, populations: 2 2 2 2 }
  - { server_counts: 1 2 3, populations: 3 1 4 2 }
  - { server_counts: 1 2 3, populations: 1 1 1 1 }
  - { server_counts: 1 2 3, populations: 1 2 3 1 }
  - { server_counts: 1 1 1 2, populations: 1 1 1 1 1 1 }
  - { server_counts: 1 1 1 2, populations: 2 2 2 2 2 2 }
  - { server_counts: 1 1 1 2, populations: 3 1 4 2 1 2 }
  - { server_counts: 1 3 1 2, populations: 1 1 1 1 1 1 }
  - { server_counts: 1 3 1 2, populations: 2 2 2 2 2 2 }
  - { server_counts: 1 3 1 2, populations: 3 1 4 2 1 2 }
  - { server_counts: 1 2 3 4, populations: 1 1 1 1 1 1 }
  - { server_counts: 1 2 3 4, populations: 2 2 2 2 2 2 }
  - { server_counts: 1 2 3 4, populations: 3 1 4 2 1 2 }
random: { family: multi_server, count: 3, seed: 1 }
state_limit: 300000
quick: { every: 4, state_limit: 20000 }
simulation: { engine: simsharp }
methods: [ms-amva, schweitzer, linearizer, auto, simulation]
headline: [ms-amva, linearizer, auto]
measures: [{ class: each, metric: throughput }]
published:
  file: printed/table-3.csv
  unavailable: the paper does not print this network's service times or routing
claims:
  - { claim: "With two stations and two classes throughput is within 6.5% (section 6; our inputs)", basis: our_inputs, method: ms-amva, where: { server_counts: [1 2, 1 4] }, take: max, at_most: 0.065 }
  - claim: "With three and four stations throughput is within 10% (section 6; our inputs)"
    basis: our_inputs
    method: ms-amva
    where: { server_counts: [1 1 2, 1 2 3, 1 1 1 2, 1 3 1 2, 1 2 3 4] }
    take: max
    at_most: 0.10
