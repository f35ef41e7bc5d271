# overlapping-clusters gives 0.342533 for probability(0) at s2 here, and markov-chain gives 0.360377.
stations:
  s1: { capacity: 1, service: { type: exponential, mean: 0.575093 } }
  s2: { capacity: 1, service: { type: exponential, mean: 0.745307 } }
  s3: { capacity: 1, service: { type: exponential, mean: 1.174609 } }
  s4: { capacity: 1, service: { type: exponential, mean: 5.911684 } }
  s5: { capacity: 1, service: { type: exponential, mean: 1.521353 } }
  s6: { capacity: 1, service: { type: exponential, mean: 1.120104 } }
  s7: { capacity: 1, service: { type: exponential, mean: 8.303316 } }
  s8: { capacity: 1, service: { type: exponential, mean: 1.118586 } }
classes:
  parts:
    arrivals: { s1: { type: exponential, mean: 1 } }
    routing:
      s1: { s2: 0.889 }
      s2: { s3: 0.415, s5: 0.524 }
      s3: { s4: 0.412, s5: 0.528 }
      s4: { s7: 0.403, s8: 0.504 }
      s5: { s6: 0.823 }
      s6: { s8: 0.982 }
