title: The bounds (Figures 3, 4 and 11)
description: >
  The paper does not give these figures' inputs, so they are those of its examples, with 11 and 12 tokens added by us.
  The bounding queues are solved by its formulas, which are approximate unless arrivals are Poisson, so a bound can be
  crossed.
source: "Rhee and Perros, An Approximate Analysis of an Open Tandem Queueing Network with Population Constraint and Constant Service Times"
model: models/line.yaml
vary: { arrivals: [poisson, erlang2, hyper], tokens: { from: 5, to: 12 } }
simulation: { engine: simsharp }
methods: [rhee-perros-lower, rhee-perros-upper, rhee-perros-tight-lower, rhee-perros-tight-upper, simulation]
measures: [waiting_time, interdeparture_variance]
claims:
  - { claim: "The mean wait is never below the lower bound (3.1)", basis: paper_inputs, method: rhee-perros-lower, metric: waiting_time, where: tokens <= 10, of: relative_error, take: max, at_most: 0 }
  - { claim: "With Poisson arrivals the mean wait is never above the upper bound (3.2)", basis: our_inputs, method: rhee-perros-upper, metric: waiting_time, where: { arrivals: poisson }, of: relative_error, take: min, at_least: 0 }
  - claim: "Where Ks*/T is under 0.5 the Poisson wait is nearer the lower bound than the upper (3.4)"
    basis: paper_inputs
    let:
      exact: &few { metric: waiting_time, where: { arrivals: poisson, tokens: 6 } }
      lower: { <<: *few, method: rhee-perros-lower, of: value }
      upper: { <<: *few, method: rhee-perros-upper, of: value }
    of: (exact - lower) / (upper - lower)
    at_most: 0.5
  - { claim: "As Ks*/T nears 1 the Poisson wait nears the upper bound, read here as 5% (3.4)", basis: our_inputs, method: rhee-perros-upper, metric: waiting_time, where: { arrivals: poisson, tokens: 12 }, at_most: 0.05 }
  - { claim: "The variance is never below its lower bound (4.2.1)", basis: our_inputs, method: rhee-perros-lower, metric: interdeparture_variance, of: relative_error, take: max, at_most: 0 }
  - { claim: "The variance is never above its upper bound (4.2.2)", basis: our_inputs, method: rhee-perros-upper, metric: interdeparture_variance, of: relative_error, take: min, at_least: 0 }
  - { claim: "The variance is concave in the number of tokens (4.2.2)", basis: our_inputs, metric: interdeparture_variance, along: tokens, differences: 2, take: max, at_most: 0 }
figures:
  - { name: figure-3, title: "Figure 3: the mean wait and its bounds", x: tokens * 2.5 / 30.5, x_label: K s* / T, metric: waiting_time, where: { arrivals: poisson }, methods: [reference, rhee-perros-lower, rhee-perros-tight-lower, rhee-perros-upper] }
  - name: figure-4
    title: "Figure 4: the wait's place between its bounds"
    x: tokens * 2.5 / 30.5
    x_label: K s* / T
    y: (reference - rhee_perros_lower) / (rhee_perros_upper - rhee_perros_lower)
    y_label: normalised distance d
    series: arrivals
    metric: waiting_time
  - { name: figure-11, title: "Figure 11: the variance and its bounds", x: tokens * 2.5 / 30.5, x_label: K s* / T, metric: interdeparture_variance, where: { arrivals: poisson }, methods: [reference, rhee-perros-lower, rhee-perros-upper, rhee-perros-tight-upper] }
