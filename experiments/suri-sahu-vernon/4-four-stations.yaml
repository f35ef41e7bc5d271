title: Four stations, one with four servers (section 4)
description: The paper gives neither service times nor populations, so they are ours, drawn from a seed.
source: "Suri, Sahu and Vernon, Approximate Mean Value Analysis for Closed Queuing Networks with Multiple-Server Stations"
model:
  parameters: { mean1: 1, mean2: 1, mean3: 1, mean4: 4, population: 8 }
  stations:
    s1: { service: { type: exponential, mean: mean1 } }
    s2: { service: { type: exponential, mean: mean2 } }
    s3: { service: { type: exponential, mean: mean3 } }
    s4: { servers: 4, service: { type: exponential, mean: mean4 } }
  classes:
    customers: { population: population, route: [s1, s2, s3, s4] }
sample:
  count: 30
  seed: 1
  ranges:
    mean1: { from: 0.5, to: 1.5 }
    mean2: { from: 0.5, to: 1.5 }
    mean3: { from: 0.5, to: 1.5 }
    mean4: { from: 2, to: 8 }
    population: { from: 6, to: 12, scale: integer }
simulation: { engine: simsharp }
methods: [ms-amva, schweitzer, linearizer, auto, simulation]
headline: [ms-amva, linearizer, auto]
measures: [throughput]
claims:
  - { claim: "On four stations throughput is within 3% (section 4; our inputs)", basis: our_inputs, method: ms-amva, take: max, at_most: 0.03 }
