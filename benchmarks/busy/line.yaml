stations:
  a: { service: { type: exponential, mean: 0.9 } }
  b: { service: { type: exponential, mean: 0.9 } }
  c: { service: { type: exponential, mean: 0.8 } }
classes: { jobs: { arrivals: { a: { type: exponential, rate: 1 } }, route: [a,b,c] } }
