stations:
  a: { service: { type: gamma, mean: 0.9, scv: 2 } }
  b: { service: { type: gamma, mean: 0.85, scv: 0.5 } }
  c: { service: { type: gamma, mean: 0.7, scv: 4 } }
junctions: { split: { fork: [a, b] }, merge: { join: all } }
classes: { jobs: { arrivals: { split: { type: exponential, rate: 1 } }, route: [split, merge, c] } }
