stations: { a: { service: { type: gamma, mean: 1, scv: 4 } } }
classes: { jobs: { arrivals: { a: { type: exponential, rate: 0.95 } } } }
