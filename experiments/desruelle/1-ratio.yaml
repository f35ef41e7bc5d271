title: The ratio of service time to delay time (section 4.2)
description: The paper's points are not printed, so the ratios between its ends are ours.
source: "Desruelle (1994), An Analytical Model for Closed Networks with a General Single Server Queue and an Infinite Server Station"
model: models/loop.yaml
vary: { ratio: [0.05, 0.1, 0.15, 0.25, 0.5, 1, 2, 4, 8, 20] }
methods: [desruelle-measured, desruelle, auto, simulation]
headline: [desruelle-measured, desruelle, auto]
simulation: { precision: 0.005, engine: simsharp }
limits: { auto: { metric: waiting_time, max_relative_error: 0.02 } }
measures:
  - { station: server, metric: waiting_time }
  - { station: server, metric: throughput, methods: [desruelle, simulation] }
claims:
  - { claim: "For ratios from 0.1 to 4 the wait is at most 15% off (4.2)", basis: paper_inputs, method: desruelle-measured, where: ratio >= 0.1 and ratio <= 4, take: max, at_most: 0.15 }
  - { claim: "For ratios beyond 4 the error is near zero, read here as 2% (4.2)", basis: paper_inputs, method: desruelle-measured, where: ratio > 4, take: max, at_most: 0.02 }
  - { claim: "The smallest ratio gives about 6,700 services in a run of 64,000 minutes (4.1)", basis: paper_inputs, metric: throughput, where: { ratio: 0.05 }, of: 64000 * reference, about: 6700, within: 335 }
  - { claim: "The largest ratio gives about 29,000 (4.1)", basis: paper_inputs, metric: throughput, where: { ratio: 20 }, of: 64000 * reference, about: 29000, within: 1450 }
figures:
  - { name: figure-2a, title: "Figure 2a: mean wait", x: ratio, log_x: true, metric: waiting_time, x_label: "E[S] / E[O]" }
  - { name: figure-2b, title: "Figure 2b: relative error", kind: errors, x: ratio, log_x: true, metric: waiting_time, bound: 0.15, x_label: "E[S] / E[O]" }
