# phase-clusters gives 0.869493 for throughput here, and simulation gives 0.8957.
stations:
  s1: { capacity: 3, service: { type: gamma, mean: 1, scv: 0.0682244 } }
  s2: { capacity: 3, service: { type: gamma, mean: 1, scv: 0.037759 } }
  s3: { servers: 3, capacity: 5, service: { type: gamma, mean: 3, scv: 0.0682244 } }
  s4: { capacity: 3, service: { type: gamma, mean: 1, scv: 0.0682244 } }
  s5: { capacity: 3, service: { type: gamma, mean: 1, scv: 0.037759 } }
  s6: { servers: 3, capacity: 5, service: { type: gamma, mean: 3, scv: 0.037759 } }
  s7: { capacity: 3, service: { type: gamma, mean: 1, scv: 0.0682244 } }
classes:
  parts: { population: 23, route: [s1, s2, s3, s4, s5, s6, s7] }
