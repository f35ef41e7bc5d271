name: A fork of 2 branches
parameters: { load: 0.5, arrival_scv: 1, service_scv: 1, others: 1 }
stations:
  s1: { service: { type: gamma, mean: 1, scv: service_scv } }
  s2: { service: { type: gamma, mean: others, scv: service_scv } }
junctions:
  split:
    fork: [s1, s2]
  merge: { join: all }
classes:
  jobs:
    arrivals: { split: { type: gamma, mean: 1 / load, scv: arrival_scv } }
    route: [split, merge]
