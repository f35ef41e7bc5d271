# sojourn stress experiments/stress/spectral.yaml --method spectral --budget 12 --out results/stress/spectral
title: One station with Weibull gaps and constant service, which has an exact answer
model:
  parameters: { servers: 4, load: 0.8, scv: 1 }
  stations:
    desk: { servers: servers, service: { type: deterministic, value: 1 } }
  classes:
    jobs: { arrivals: { desk: { type: weibull, mean: 1/(load*servers), scv: scv } } }
sample:
  count: 6
  ranges:
    servers: { from: 1, to: 20, scale: integer }
    load: { from: 0.7, to: 0.95 }
    scv: { from: 0.3, to: 8, scale: log }
methods: [spectral, whitt, allen-cunneen]
reference: spitzer
measures: [{ station: desk, metric: waiting_time }]
