title: Two balanced stations (section 4)
description: The paper does not give its populations, so they are ours.
source: "Suri, Sahu and Vernon, Approximate Mean Value Analysis for Closed Queuing Networks with Multiple-Server Stations"
model: models/two-stations.yaml
vary: { servers: [2, 4, 6], population: { from: 2, to: 20, steps: 10 } }
simulation: { engine: simsharp }
methods: [ms-amva, schweitzer, linearizer, auto, simulation]
headline: [ms-amva, linearizer, auto]
measures: [throughput]
claims:
  - { claim: "On two balanced stations throughput is within 2.5% (section 4; our populations)", basis: our_inputs, method: ms-amva, take: max, at_most: 0.025 }
