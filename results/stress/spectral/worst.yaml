# spectral gives 0.00349899 for waiting_time at desk here, and spitzer gives 0.0031859.
stations:
  desk: { servers: 14, service: { type: deterministic, value: 1 } }
classes:
  jobs: { arrivals: { desk: { type: weibull, mean: 0.10204081632653063, scv: 0.442859 } } }
