# gamma-loop gives 0.361709 for waiting_time at server here, and simulation gives 0.3641.
stations:
  server: { service: { type: gamma, mean: 1, scv: 11.2579 } }
  delay: { servers: infinite, service: { type: gamma, mean: 5.084969846128812, scv: 5 } }
classes:
  customers: { population: 2, route: [server, delay] }
