# periodic-lindley gives 2.12513 for waiting_time here, and simulation gives 2.138.
population_limit: 8
stations:
  slowest: { service: { type: deterministic, value: 1 } }
  rest: { servers: infinite, service: { type: deterministic, value: 9.206047338199067 } }
classes:
  jobs:
    arrivals: { slowest: { type: gamma, mean: 1.4663861118102108, scv: 0.640072 } }
    route: [slowest, rest]
