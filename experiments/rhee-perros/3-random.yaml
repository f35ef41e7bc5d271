title: Random lines with gamma arrivals
description: The reference is the exact periodic Lindley recursion, which is also what auto chooses, so auto is its own reference; the simulation checks it.
random: { family: tokens, count: 40, seed: 7 }
quick: { every: 4 }
simulation: { engine: simsharp }
methods: [rhee-perros, auto, simulation]
measures: [waiting_time]
