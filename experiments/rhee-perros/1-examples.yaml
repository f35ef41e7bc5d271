title: The three examples (sections 3.5 and 4.3)
description: The method as-printed is the paper's own row for Kraemer and Langenbach-Belz, which uses improved bounds that it does not give.
source: "Rhee and Perros, An Approximate Analysis of an Open Tandem Queueing Network with Population Constraint and Constant Service Times"
model: models/line.yaml
vary: { arrivals: [poisson, erlang2, hyper], tokens: { from: 5, to: 10 } }
simulation: { engine: simsharp }
methods:
  - rhee-perros
  - rhee-perros-marchal
  - rhee-perros-tight
  - rhee-perros-whitt
  - rhee-perros-simulated
  - { name: as-printed, predictions: printed/improved-bounds.csv }
  - auto
  - simulation
headline: [rhee-perros, auto]
measures:
  - { metric: waiting_time, methods: [rhee-perros, rhee-perros-marchal, rhee-perros-tight, rhee-perros-simulated, as-printed, auto, simulation] }
  - { metric: interdeparture_variance, methods: [rhee-perros, rhee-perros-tight, rhee-perros-whitt, rhee-perros-simulated, simulation] }
published:
  file: printed/examples.csv
  tolerances:
    - { method: rhee-perros, metric: interdeparture_variance, absolute: 0.02, reason: the paper rounds its intermediate values }
    - { method: [reference, rhee-perros-simulated], relative: 0.02, reason: the printed value comes from a simulation with no interval }
claims:
  - claim: "The bounds of sections 3.1 and 3.2 add 1.5 points to the improved bounds' mean relative error (3.5)"
    basis: paper_inputs
    let:
      plain: { method: rhee-perros, metric: waiting_time, take: mean }
      improved: { method: as-printed, take: mean }
    of: plain - improved
    about: 0.015
    within: 0.005
  - claim: "Kraemer and Langenbach-Belz's formula gives a smaller mean error than Marchal's (3.5)"
    basis: paper_inputs
    let:
      better: { method: rhee-perros, metric: waiting_time, take: mean }
      worse: { method: rhee-perros-marchal, take: mean }
    of: better / worse
    at_most: 1
  - { claim: "The variance is approximated well, read here as within 10% (4.3)", basis: paper_inputs, method: rhee-perros, metric: interdeparture_variance, take: max, at_most: 0.10 }
  - claim: "With a large arrival scv, (36) gives a smaller mean error in the variance than Whitt's (35) (4.2.2)"
    basis: paper_inputs
    let:
      modified: { method: rhee-perros, metric: interdeparture_variance, where: { arrivals: hyper }, take: mean }
      whitt: { method: rhee-perros-whitt, where: { arrivals: hyper }, take: mean }
    of: modified / whitt
    at_most: 1
figures:
  - { name: figure-5, title: "Figure 5: mean wait with Poisson arrivals", x: tokens, log_y: true, metric: waiting_time, where: { arrivals: poisson }, methods: [reference, rhee-perros, rhee-perros-marchal, rhee-perros-simulated] }
  - { name: figure-6, title: "Figure 6: mean wait with Erlang-2 arrivals", x: tokens, log_y: true, metric: waiting_time, where: { arrivals: erlang2 }, methods: [reference, rhee-perros, rhee-perros-marchal, rhee-perros-simulated] }
  - { name: figure-7, title: "Figure 7: mean wait with hyperexponential arrivals", x: tokens, log_y: true, metric: waiting_time, where: { arrivals: hyper }, methods: [reference, rhee-perros, rhee-perros-marchal, rhee-perros-simulated] }
  - { name: figure-12, title: "Figure 12: interdeparture variance with Poisson arrivals", x: tokens, metric: interdeparture_variance, where: { arrivals: poisson }, methods: [reference, rhee-perros, rhee-perros-simulated] }
  - { name: figure-13, title: "Figure 13: interdeparture variance with Erlang-2 arrivals", x: tokens, metric: interdeparture_variance, where: { arrivals: erlang2 }, methods: [reference, rhee-perros, rhee-perros-simulated] }
  - { name: figure-14, title: "Figure 14: interdeparture variance with hyperexponential arrivals", x: tokens, metric: interdeparture_variance, where: { arrivals: hyper }, methods: [reference, rhee-perros, rhee-perros-simulated] }
  - { name: errors, title: The error in the mean wait, kind: errors, x: tokens, series: arrivals, metric: waiting_time, methods: [rhee-perros] }
