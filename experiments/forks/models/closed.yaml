name: Users who think, and then fork to four servers
parameters: { users: 10, demand: 1, service_scv: 1, others: 0.8 }
stations:
  think: { servers: infinite, service: { type: exponential, mean: users / demand } }
  a: { service: { type: gamma, mean: 1, scv: service_scv } }
  b: { service: { type: gamma, mean: 1, scv: service_scv } }
  c: { service: { type: gamma, mean: others, scv: service_scv } }
  d: { service: { type: gamma, mean: others, scv: service_scv } }
junctions:
  split: { fork: [a, b, c, d] }
  merge: { join: all }
classes:
  jobs: { population: users, route: [think, split, merge] }
