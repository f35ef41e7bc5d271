title: Three stations of one, two and four servers (Table 2)
source: "Suri, Sahu and Vernon, Approximate Mean Value Analysis for Closed Queuing Networks with Multiple-Server Stations"
model:
  parameters: { mean2: 2, mean3: 4 }
  stations:
    s1: { service: { type: exponential, mean: 1 } }
    s2: { servers: 2, service: { type: exponential, mean: mean2 } }
    s3: { servers: 4, service: { type: exponential, mean: mean3 } }
  classes:
    customers: { population: 8, route: [s1, s2, s3] }
vary: { mean2: [1, 2, 4], mean3: [2, 4, 8] }
simulation: { engine: simsharp }
methods: [ms-amva, schweitzer, linearizer, auto, simulation]
headline: [ms-amva, linearizer, auto]
measures:
  - throughput
  - { station: each, metric: utilization }
published:
  - file: printed/table-2.csv
    tolerances:
      - { method: ms-amva, absolute: 0.0012, reason: &solver "the paper's solver stopped short of the fixed point, which is solved here to rounding" }
  - file: printed/table-2-errors.csv
    tolerances:
      - { absolute: 0.15, reason: *solver }
claims:
  - { claim: "On three stations throughput is within 6.5%, to the digit printed (section 4)", basis: paper_inputs, method: ms-amva, metric: throughput, take: max, at_most: 0.0655 }
