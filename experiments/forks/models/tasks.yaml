name: Several tasks on one branch, and another by chance
parameters: { load: 0.5, service_scv: 1, others: 0.8 }
stations:
  a: { service: { type: gamma, mean: 1 / 3, scv: service_scv } }
  b: { service: { type: gamma, mean: 2 * others, scv: service_scv } }
  c: { discipline: ps, service: { type: gamma, mean: others, scv: service_scv } }
junctions:
  split: { fork: [{ to: a, tasks: 3 }, { to: b, probability: 0.5 }, c] }
  merge: { join: all }
classes:
  jobs:
    arrivals: { split: { type: exponential, rate: load } }
    route: [split, merge]
