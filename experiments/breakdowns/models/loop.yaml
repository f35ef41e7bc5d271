name: Three machines that fail, in a closed loop
parameters: { servers: 1, service_scv: 1, up_scv: 1, repair: 5, availability: 0.9, fails_when: busy, pallets: 5 }
stations:
  a: &machine
    servers: servers
    service: { type: gamma, mean: 1, scv: service_scv }
    breakdowns:
      up: { type: gamma, mean: repair * availability / (1 - availability), scv: up_scv }
      down: { type: exponential, mean: repair }
      fails_when: fails_when
  b: *machine
  c: *machine
classes:
  parts: { population: pallets, route: [a, b, c] }
