model:
  stations:
    server: { service: { type: exponential, mean: 1 } }
    away: { servers: infinite, service: { type: deterministic, value: 2 } }
  classes: { users: { population: 3, route: [server, away] } }
methods: [simulation]
reference: simulation
simulation: { completions: 20000 }
measures: [{ station: server, metric: service_arrival_correlation }]
