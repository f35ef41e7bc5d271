title: The variability of service and delay (section 4.4)
description: The paper's points are not printed, so the values between its ends are ours.
source: "Desruelle (1994), An Analytical Model for Closed Networks with a General Single Server Queue and an Infinite Server Station"
model: models/loop.yaml
vary: { service_scv: [1, 2, 5, 10, 15, 20], delay_scv: [0, 0.5, 1, 2, 5] }
methods: [desruelle-measured, desruelle, auto, simulation]
headline: [desruelle-measured, desruelle, auto]
simulation: { precision: 0.005, engine: simsharp }
limits: { auto: { metric: waiting_time, max_relative_error: 0.02 } }
measures:
  - { station: server, metric: waiting_time }
  - { station: server, metric: throughput, methods: [desruelle, simulation] }
claims:
  - { claim: "With exponential service the wait is underestimated by up to 6% (4.4)", basis: paper_inputs, method: desruelle-measured, where: { service_scv: 1 }, of: -relative_error, take: max, at_least: 0, at_most: 0.06 }
  - { claim: "With exponential service the delay's scv has no effect on the wait, read here as 1% of it (4.4)", basis: paper_inputs, let: { high: { metric: waiting_time, where: { service_scv: 1 }, take: max }, low: { metric: waiting_time, where: { service_scv: 1 }, take: min } }, of: high / low - 1, at_most: 0.01 }
  - { claim: "With a delay scv of 2 or more the wait is less than 15% off (4.4)", basis: paper_inputs, method: desruelle-measured, where: delay_scv >= 2, take: max, at_most: 0.15 }
  - { claim: "With constant delays and a service scv above 5 the wait is underestimated by more than 20% (4.4)", basis: paper_inputs, method: desruelle-measured, where: delay_scv == 0 and service_scv > 5, of: -relative_error, take: min, at_least: 0.20 }
  - { claim: "With a delay scv below 2 the wait is underestimated (4.4)", basis: paper_inputs, method: desruelle-measured, where: delay_scv < 2 and service_scv > 1, of: relative_error, take: max, at_most: 0 }
  - { claim: "The wait rises with the service scv (4.4)", basis: paper_inputs, metric: waiting_time, along: service_scv, take: min, at_least: 0 }
  - { claim: "With a service scv above 1 the wait falls as the delay scv rises (4.4)", basis: paper_inputs, metric: waiting_time, where: service_scv > 1, along: delay_scv, take: max, at_most: 0 }
  - { claim: "With a service scv above 1 the error shrinks as the delay scv rises (4.4)", basis: paper_inputs, method: desruelle-measured, where: service_scv > 1, along: delay_scv, take: max, at_most: 0 }
  - { claim: "Most runs of 64,000 minutes have 18,000 to 24,000 services (4.1)", basis: paper_inputs, metric: throughput, of: 64000 * reference, take: median, at_least: 18000, at_most: 24000 }
figures:
  - { name: figure-4a, title: "Figure 4a: the true mean wait", x: delay_scv, series: service_scv, methods: [reference], metric: waiting_time }
  - { name: figure-4b, title: "Figure 4b: the paper's mean wait", x: delay_scv, series: service_scv, methods: [desruelle-measured], metric: waiting_time }
  - { name: figure-4c, title: "Figure 4c: relative error", kind: errors, x: delay_scv, series: service_scv, methods: [desruelle-measured], metric: waiting_time, bound: 0.15 }
  - { name: figure-5a, title: "Figure 5a: mean wait with constant delays", x: service_scv, where: { delay_scv: 0 }, metric: waiting_time }
  - { name: figure-5b, title: "Figure 5b: mean wait with a delay scv of 2", x: service_scv, where: { delay_scv: 2 }, metric: waiting_time }
  - { name: figure-5c, title: "Figure 5c: mean wait with a delay scv of 5", x: service_scv, where: { delay_scv: 5 }, metric: waiting_time }
  - { name: figure-5d, title: "Figure 5d: relative error", kind: errors, x: service_scv, series: delay_scv, where: { delay_scv: [0, 2, 5] }, methods: [desruelle-measured], metric: waiting_time, bound: 0.15 }
  - { name: map, title: The paper's error over both scv's, kind: heat_map, x: service_scv, y: delay_scv, methods: [desruelle-measured], metric: waiting_time }
