title: The correlation of service and interarrival times (section 4.4)
description: >
  The paper does not say which times it pairs. Here a customer's service time is paired with the interarrival time that
  ends when it next arrives.
source: "Desruelle (1994), An Analytical Model for Closed Networks with a General Single Server Queue and an Infinite Server Station"
model: models/loop.yaml
vary: { service_scv: [5, 10, 20], delay_scv: [0, 0.5, 2, 5] }
simulation: { engine: simsharp }
methods: [simulation]
reference: simulation
measures:
  - { station: server, metric: service_arrival_correlation }
claims:
  - { claim: "With constant delays the correlation is close to 1, read here as 0.9 (4.4)", basis: paper_inputs, where: { delay_scv: 0 }, take: min, at_least: 0.9 }
  - { claim: "From a delay scv of 0.5 the correlation is below 0.5 (4.4)", basis: paper_inputs, where: delay_scv >= 0.5, take: max, at_most: 0.5 }
figures:
  - { name: correlation, title: The correlation against the delay's scv, x: delay_scv, series: service_scv, methods: [reference] }
