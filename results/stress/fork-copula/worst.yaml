# fork-copula gives 9.14077 for response_time here, and simulation gives 8.664.
stations:
  front: { service: { type: gamma, mean: 0.777654, scv: 0.0799256 } }
  a: { service: { type: gamma, mean: 1, scv: 8 } }
  b: { service: { type: gamma, mean: 1, scv: 8 } }
  c: { service: { type: gamma, mean: 1, scv: 8 } }
  d: { service: { type: gamma, mean: 1, scv: 8 } }
junctions:
  split: { fork: [a, b, c, d] }
  merge: { join: all }
classes:
  jobs:
    arrivals: { front: { type: gamma, mean: 3.0333915744515627, scv: 0.123341 } }
    route: [front, split, merge]
