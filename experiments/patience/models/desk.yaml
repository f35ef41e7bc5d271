name: Callers who give up
parameters:
  agents: 10
  load: 1
  patience: 1
  patience_scv: 1
  service_scv: 1
stations:
  desk:
    servers: agents
    service: { type: gamma, mean: 1, scv: service_scv }
    patience: { type: gamma, mean: patience, scv: patience_scv }
classes:
  callers: { arrivals: { desk: { type: exponential, rate: load * agents } } }
