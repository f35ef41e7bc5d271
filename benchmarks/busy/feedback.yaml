stations:
  a: { service: { type: gamma, mean: 0.6, scv: 4 } }
  b: { servers: 3, service: { type: hyperexponential, mean: 1.7, scv: 8 } }
  c: { service: { type: deterministic, value: 0.7 } }
  d: { servers: 2, service: { type: lognormal, mean: 1.5, scv: 1 } }
classes:
  jobs:
    arrivals: { a: { type: gamma, mean: 1, scv: 2 } }
    routing: { a: { b: 1 }, b: { a: 0.2, c: 0.8 }, c: { d: 1 }, d: { a: 0.1667 } }
