# marie gives 0.724457 for throughput here, and simulation gives 0.9141.
stations:
  s1: { service: { type: gamma, mean: 1, scv: 0.0295849 } }
  s2: { service: { type: gamma, mean: 0.859856, scv: 0.0127164 } }
  s3: { servers: 3, service: { type: gamma, mean: 3, scv: 0.0295849 } }
  s4: { service: { type: gamma, mean: 0.859856, scv: 0.0295849 } }
  s5: { service: { type: gamma, mean: 1, scv: 0.0127164 } }
classes:
  parts: { population: 7, route: [s1, s2, s3, s4, s5] }
