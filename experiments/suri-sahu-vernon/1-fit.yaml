title: The fit of the correction factor (section 3)
description: Equation (10) is inverted on exact balanced networks; b(C) is fitted for each C, and then its own law.
source: "Suri, Sahu and Vernon, Approximate Mean Value Analysis for Closed Queuing Networks with Multiple-Server Stations"
model: models/two-stations.yaml
vary: { servers: { from: 2, to: 11 }, extra: { from: 1, to: 15 } }
simulation: { engine: simsharp }
methods: [ms-amva, simulation]
reference: product-form
measures:
  - { station: multiple, metric: utilization, name: load }
  - { station: multiple, metric: response_time, name: response }
fits:
  - name: correction
    per: servers
    x: load
    y: (response - servers) / ((servers + extra - 1) / (servers + extra) * servers * load * response)
    curve: load^b / servers
    residuals: log
    start: { b: 3 }
  - { name: exponent, on: correction, x: servers, y: b, curve: alpha * (servers^beta - 1), start: { alpha: 3, beta: 1 } }
published: printed/fit.csv
figures:
  - { name: fit-of-y, title: The correction factor and its fit for each number of servers, fit: correction, x_label: utilization, y_label: Y }
  - { name: fit-of-b, title: The exponent b(C) and its fit, fit: exponent, x_label: servers C, y_label: b(C) }
  - { name: map, title: The error in throughput on the networks of the fit, kind: heat_map, x: extra, y: servers, metric: utilization, methods: [ms-amva] }
