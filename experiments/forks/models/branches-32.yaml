name: A fork of 32 branches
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
  s17: { service: { type: gamma, mean: others, scv: service_scv } }
  s18: { service: { type: gamma, mean: others, scv: service_scv } }
  s19: { service: { type: gamma, mean: others, scv: service_scv } }
  s20: { service: { type: gamma, mean: others, scv: service_scv } }
  s21: { service: { type: gamma, mean: others, scv: service_scv } }
  s22: { service: { type: gamma, mean: others, scv: service_scv } }
  s23: { service: { type: gamma, mean: others, scv: service_scv } }
  s24: { service: { type: gamma, mean: others, scv: service_scv } }
  s25: { service: { type: gamma, mean: others, scv: service_scv } }
  s26: { service: { type: gamma, mean: others, scv: service_scv } }
  s27: { service: { type: gamma, mean: others, scv: service_scv } }
  s28: { service: { type: gamma, mean: others, scv: service_scv } }
  s29: { service: { type: gamma, mean: others, scv: service_scv } }
  s30: { service: { type: gamma, mean: others, scv: service_scv } }
  s31: { service: { type: gamma, mean: others, scv: service_scv } }
  s32: { service: { type: gamma, mean: others, scv: service_scv } }
junctions:
  split:
    fork: [s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11, s12, s13, s14, s15, s16,
      s17, s18, s19, s20, s21, s22, s23, s24, s25, s26, s27, s28, s29, s30, s31, s32]
  merge: { join: all }
classes:
  jobs:
    arrivals: { split: { type: gamma, mean: 1 / load, scv: arrival_scv } }
    route: [split, merge]
