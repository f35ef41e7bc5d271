name: Machines that fail
parameters: { load: 0.7, servers: 1, service_scv: 1, up_scv: 1, repair: 5, availability: 0.9, fails_when: busy }
stations:
  a:
    servers: servers
    service: { type: gamma, mean: 1, scv: service_scv }
    breakdowns:
      up: { type: gamma, mean: repair * availability / (1 - availability), scv: up_scv }
      down: { type: exponential, mean: repair }
      fails_when: fails_when
classes:
  parts:
    arrivals: { a: { type: exponential, rate: load * servers * availability } }
