# priority-decomposition gives 5.95192 for response_time of high here, and simulation gives 5.525.
stations:
  think: { servers: infinite, service: { type: exponential, mean: 30 } }
  first: { discipline: priority_preemptive, service: { type: gamma, mean: 1, scv: 0.111035 } }
  second: { servers: 3, discipline: priority, service: { type: gamma, mean: 3, scv: 0.0739232 } }
classes:
  high:
    arrivals: { first: { type: gamma, mean: 5.069695905602304, scv: 4 } }
    route: [first, second]
    priority: 2
  middle:
    arrivals: { first: { type: exponential, rate: 0.361575510302 } }
    route: [first, second]
    priority: 1
  low: { population: 10, route: [think, first, second] }
