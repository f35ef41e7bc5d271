stations:
  a: { discipline: priority, service: { type: gamma, mean: 0.92, scv: 2 } }
  b: { discipline: priority, servers: 2, service: { type: gamma, mean: 1.5, scv: 0.5 } }
  c: { discipline: priority, service: { type: gamma, mean: 0.6, scv: 4 } }
classes:
  hi: { priority: 2, arrivals: { a: { type: exponential, rate: 0.4 } }, route: [a,b,c] }
  lo: { priority: 1, arrivals: { b: { type: exponential, rate: 0.6 } }, route: [b,a,c] }
