name: Every distribution, at stations where only the mean matters
stations:
  a: { discipline: ps, service: { type: hyperexponential, probabilities: [0.25, 0.75], means: [2, 1] } }
  b: { discipline: ps, service: { type: hyperexponential, probabilities: [0.5, 0.5], rates: [1, 4] } }
  c: { discipline: ps, service: { type: hyperexponential, mean: 0.7, scv: 3 } }
  d: { discipline: ps, service: { type: coxian, rates: [2, 3], exit_probabilities: [0.4] } }
  e: { discipline: ps, service: { type: lognormal, mean: 0.6, scv: 2 } }
  f: { discipline: ps, service: { type: weibull, mean: 0.9, scv: 0.5 } }
  g: { discipline: ps, service: { type: pareto, shape: 3.5, minimum: 0.5 } }
  h: { discipline: ps, service: { type: normal, mean: 1, standard_deviation: 0.6 } }
  i:
    discipline: ps
    service: { type: sum, parts: [{ type: deterministic, value: 0.2 }, { type: exponential, rate: 2 }] }
  j:
    discipline: ps
    service:
      type: mixture
      probabilities: [0.3, 0.7]
      parts: [{ type: uniform, min: 0, max: 1 }, { type: gamma, mean: 1, scv: 0.4 }]
  k: { discipline: ps, service: { type: empirical, values: [0.2, 0.5, 1.1] } }
  l: { servers: infinite, service: { type: empirical, file: times.csv, column: hours } }
classes:
  jobs:
    population: 2
    reference: b
    visits: { a: 1, b: 2, c: 1, d: 0.5, e: 1, f: 1, g: 1, h: 1, i: 1, j: 1, k: 3, l: 1 }
