# linearizer gives 0.989817 for throughput here, and product-form gives 0.995232.
stations:
  s1: { servers: 6 }
  s2: {}
classes:
  c1:
    population: 7
    visits: { s1: 1, s2: 1 }
    service: { s1: { type: exponential, mean: 2.393 }, s2: { type: exponential, mean: 0.995 } }
