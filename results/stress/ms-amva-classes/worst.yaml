# ms-amva gives 0.504297 for throughput of c3 here, and markov-chain gives 0.663057.
stations:
  s1: { servers: 3 }
  s2: { servers: 3 }
classes:
  c1:
    population: 2
    visits: { s1: 1, s2: 1 }
    service: { s1: { type: exponential, mean: 2.982 }, s2: { type: exponential, mean: 0.388 } }
  c2:
    population: 1
    visits: { s1: 1, s2: 1 }
    service: { s1: { type: exponential, mean: 2.721 }, s2: { type: exponential, mean: 1.045 } }
  c3:
    population: 1
    visits: { s1: 1, s2: 1 }
    service: { s1: { type: exponential, mean: 0.688 }, s2: { type: exponential, mean: 0.393 } }
