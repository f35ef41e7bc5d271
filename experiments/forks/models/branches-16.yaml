name: A fork of 16 branches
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
  s9: { service: { type: gamma, mean: others, scv: service_scv } }
  s10: { service: { type: gamma, mean: others, scv: service_scv } }
  s11: { service: { type: gamma, mean: others, scv: service_scv } }
  s12: { service: { type: gamma, mean: others, scv: service_scv } }
  s13: { service: { type: gamma, mean: others, scv: service_scv } }
  s14: { service: { type: gamma, mean: others, scv: service_scv } }
  s15: { service: { type: gamma, mean: others, scv: service_scv } }
  s16: { service: { type: gamma, mean: others, scv: service_scv } }
junctions:
  split:
    fork: [s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11, s12, s13, s14, s15, s16]
  merge: { join: all }
classes:
  jobs:
    arrivals: { split: { type: gamma, mean: 1 / load, scv: arrival_scv } }
    route: [split, merge]
