title: Random networks of one class
description: No method was tuned on this seed. There are 2 to 8 stations of 1 to 16 servers, and 2 to 100 customers.
random: { family: multi_server, count: 100, seed: 7 }
quick: { every: 4 }
simulation: { engine: simsharp }
methods: [ms-amva, schweitzer, linearizer, simulation]
reference: product-form
measures: [throughput]
limits: { linearizer: { mean_relative_error: 0.001, max_relative_error: 0.005 } }
