title: The paper's protocol, repeated over 100 seeds (section 4.1)
description: >
  Each case is one run of 65,000 minutes with the first 1,000 cut, which feeds the formula and is also its reference, as in
  the paper. The spread over seeds shows how much of a disagreement with the paper its short runs can explain.
source: "Desruelle (1994), An Analytical Model for Closed Networks with a General Single Server Queue and an Infinite Server Station"
model: models/loop.yaml
vary: { population: [5, 6, 7, 15], seed: { from: 1, to: 100 } }
simulation: { duration: 65000, warm_up: 1000, engine: simsharp }
methods: [desruelle-measured, simulation]
reference: simulation
group_by: population
measures:
  - { station: server, metric: waiting_time, methods: [desruelle-measured] }
  - { station: server, metric: service_time, methods: [simulation] }
  - { station: server, metric: service_scv, methods: [simulation] }
claims:
  - { claim: "A run of the paper's length shows under 10% with five customers: the share of seeds (4.3)", basis: our_question, method: desruelle-measured, where: { population: 5 }, of: abs(relative_error) < 0.10, take: mean, at_least: 0.5 }
  - { claim: "A run of the paper's length shows under 20% with fifteen customers: the share of seeds (4.3)", basis: our_question, method: desruelle-measured, where: { population: 15 }, of: abs(relative_error) < 0.20, take: mean, at_least: 0.5 }
  - { claim: "A run's mean service time is usually within 5% of the input: the share of seeds (4.1)", basis: paper_inputs, metric: service_time, where: { population: 5 }, of: abs(reference / 2.22 - 1) <= 0.05, take: mean, at_least: 0.5 }
  - { claim: "A run's service scv is usually within 6.5% of the input: the share of seeds (4.1)", basis: paper_inputs, metric: service_scv, where: { population: 5 }, of: abs(reference / 10 - 1) <= 0.065, take: mean, at_least: 0.5 }
figures:
  - { name: spread, title: The error that one short run shows, kind: distribution, series: population, methods: [desruelle-measured], metric: waiting_time, bound: 0.1 }
