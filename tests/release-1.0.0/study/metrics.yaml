models:
  open: ../models/open.yaml
cases: seeds.csv
methods: [simulation]
reference: simulation
simulation: { duration: 4000, warm_up: 100 }
measures:
  - { station: press, metric: blocked }
  - { station: press, metric: waiting_time }
  - { class: each, metric: response_time }
  - { station: pack, metric: loss_probability }
  - { station: press, metric: availability }
  - { station: press, metric: interarrival_scv }
  - interdeparture_variance
  - { station: press, metric: service_time }
  - { station: press, metric: service_scv }
