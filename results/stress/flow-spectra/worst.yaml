# flow-spectra gives 2.17072 for response_time here, and simulation gives 2.306.
stations:
  first: { service: { type: gamma, mean: 0.402919535513, scv: 3.40542 } }
  second: { service: { type: gamma, mean: 0.501078103762, scv: 1.18293 } }
classes:
  jobs:
    arrivals: { first: { type: gamma, mean: 1, scv: 0.116631 } }
    routing: { first: { second: 1 }, second: { first: 0.124733 } }
