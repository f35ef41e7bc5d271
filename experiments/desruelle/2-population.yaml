title: The number of customers (section 4.3)
source: "Desruelle (1994), An Analytical Model for Closed Networks with a General Single Server Queue and an Infinite Server Station"
model: models/loop.yaml
vary: { population: { from: 2, to: 15 } }
methods: [desruelle-measured, desruelle, auto, simulation]
headline: [desruelle-measured, desruelle, auto]
simulation: { precision: 0.005, engine: simsharp }
limits: { auto: { metric: waiting_time, max_relative_error: 0.02 } }
measures: [{ station: server, metric: waiting_time }]
claims:
  - { claim: "Below seven customers the wait is less than 10% off (4.3)", basis: paper_inputs, method: desruelle-measured, where: population < 7, take: max, at_most: 0.10 }
  - { claim: "Up to fifteen customers it is less than 20% off (4.3)", basis: paper_inputs, method: desruelle-measured, take: max, at_most: 0.20 }
  - claim: "The error is larger with fifteen customers than with two (4.3)"
    basis: paper_inputs
    let:
      few: { method: desruelle-measured, where: { population: 2 } }
      many: { method: desruelle-measured, where: { population: 15 } }
    of: many - few
    at_least: 0
figures:
  - { name: figure-3a, title: "Figure 3a: mean wait", x: population }
  - { name: figure-3b, title: "Figure 3b: relative error", kind: errors, x: population, bound: 0.2 }
