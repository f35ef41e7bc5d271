title: Two unbalanced stations (section 4)
description: The paper does not give the single server's service times, so they are ours.
source: "Suri, Sahu and Vernon, Approximate Mean Value Analysis for Closed Queuing Networks with Multiple-Server Stations"
model: models/two-stations.yaml
vary: { servers: [2, 4, 6, 8], population: [6, 8, 10, 12], single_mean: [0.25, 0.5, 0.75, 1.5, 2] }
simulation: { engine: simsharp }
methods: [ms-amva, schweitzer, linearizer, auto, simulation]
headline: [ms-amva, linearizer, auto]
measures: [throughput]
claims:
  - { claim: "On two unbalanced stations throughput is within 8% (section 4; our service times)", basis: our_inputs, method: ms-amva, take: max, at_most: 0.08 }
figures:
  - { name: errors, title: The error with eight customers, kind: errors, x: single_mean, series: servers, where: { population: 8 }, methods: [ms-amva], bound: 0.08 }
