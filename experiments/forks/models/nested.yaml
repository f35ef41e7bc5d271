name: A fork inside a fork, between two stations
parameters: { load: 0.5, service_scv: 1, others: 0.8 }
stations:
  front: { service: { type: gamma, mean: 0.5, scv: service_scv } }
  a: { service: { type: gamma, mean: 1, scv: service_scv } }
  b: { service: { type: gamma, mean: others, scv: service_scv } }
  c: { servers: 2, service: { type: gamma, mean: 2 * others, scv: service_scv } }
  after: { service: { type: gamma, mean: others / 2, scv: service_scv } }
  back: { service: { type: gamma, mean: 0.4, scv: service_scv } }
junctions:
  split: { fork: [a, inner] }
  inner: { fork: [b, c] }
  met: { join: all }
  merge: { join: all }
classes:
  jobs:
    arrivals: { front: { type: exponential, rate: load } }
    routing:
      front: { split: 1 }
      a: { merge: 1 }
      b: { met: 1 }
      c: { met: 1 }
      met: { after: 1 }
      after: { merge: 1 }
      merge: { back: 1 }
