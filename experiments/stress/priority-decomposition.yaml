# sojourn stress experiments/stress/priority-decomposition.yaml --method priority-decomposition --budget 24 --out results/stress/priority-decomposition
title: Two open classes above a closed one, at a preemptive station and then one without preemption
model:
  parameters: { load: 0.5, share: 0.5, arrival_scv: 1, first_scv: 1, second_scv: 1, machines: 1, users: 3 }
  stations:
    think: { servers: infinite, service: { type: exponential, mean: 3 * users } }
    first: { discipline: priority_preemptive, service: { type: gamma, mean: 1, scv: first_scv } }
    second: { discipline: priority, servers: machines, service: { type: gamma, mean: machines, scv: second_scv } }
  classes:
    high:
      priority: 2
      arrivals: { first: { type: gamma, mean: 1 / (load * share), scv: arrival_scv } }
      route: [first, second]
    middle:
      priority: 1
      arrivals: { first: { type: exponential, rate: load * (1 - share) } }
      route: [first, second]
    low: { population: users, route: [think, first, second] }
sample:
  count: 20
  seed: 1
  ranges:
    load: { from: 0.2, to: 0.7 }
    share: { from: 0.2, to: 0.8 }
    arrival_scv: { from: 0.1, to: 4, scale: log }
    first_scv: { from: 0.05, to: 8, scale: log }
    second_scv: { from: 0.05, to: 8, scale: log }
    machines: { from: 1, to: 4, scale: integer }
    users: { from: 1, to: 10, scale: integer }
methods: [priority-decomposition]
reference: simulation
simulation: { completions: 1000000 }
measures: [{ class: each, metric: response_time }]
