name: A fork of 8 branches
parameters: { load: 0.5, arrival_scv: 1, service_scv: 1, others: 1 }
stations:
  s1: { service: { type: gamma, mean: 1, scv: service_scv } }
  s2: { service: { type: gamma, mean: others, scv: service_scv } }
  s3: { service: { type: gamma, mean: others, scv: service_scv } }
  s4: { service: { type: gamma, mean: others, scv: service_scv } }
  s5: { service: { type: gamma, mean: others, scv: service_scv } }
  s6: { service: { type: gamma, mean: others, scv: service_scv } }
  s7: { service: { type: gamma, mean: others, scv: service_scv } }
  s8: { service: { type: gamma, mean: others, scv: service_scv } }
junctions:
  split:
    fork: [s1, s2, s3, s4, s5, s6, s7, s8]
  merge: { join: all }
classes:
  jobs:
    arrivals: { split: { type: gamma, mean: 1 / load, scv: arrival_scv } }
    route: [split, merge]
