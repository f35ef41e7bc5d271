name: Two replicas of three
parameters: { load: 0.5, service_scv: 1, others: 0.8 }
stations:
  a: { service: { type: gamma, mean: 1, scv: service_scv } }
  b: { service: { type: gamma, mean: others, scv: service_scv } }
  c: { service: { type: gamma, mean: others, scv: service_scv } }
junctions:
  split: { fork: [a, b, c] }
  merge: { join: 2 }
classes:
  jobs:
    arrivals: { split: { type: exponential, rate: load } }
    route: [split, merge]
