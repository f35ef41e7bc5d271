# linearizer gives 0.615936 for throughput of c1 here, and markov-chain gives 0.74539.
stations:
  s1: { servers: 4 }
  s2: { servers: 2 }
classes:
  c1:
    population: 1
    visits: { s1: 1, s2: 1 }
    service: { s1: { type: exponential, mean: 0.536 }, s2: { type: exponential, mean: 0.318 } }
  c2:
    population: 3
    visits: { s1: 1, s2: 1 }
    service: { s1: { type: exponential, mean: 3.059 }, s2: { type: exponential, mean: 1.447 } }
  c3:
    population: 1
    visits: { s1: 1, s2: 1 }
    service: { s1: { type: exponential, mean: 0.486 }, s2: { type: exponential, mean: 1.319 } }
