$schema: model.schema.json
version: 1
name: Every key of an open network
parameters: { demand: 0.2, order: priority, speeds: [1, 1.5], packing: { type: uniform, min: 0.2, max: 0.6 } }
population_limit: 12
when_limit_reached: drop
stations:
  intake: { discipline: order, service: { type: exponential, mean: 1/2 } }
  press: { servers: 2, capacity: 4, when_full: block, discipline: fcfs, service: { type: exponential, rate: 1 } }
  oven: { speed: speeds, discipline: ps, service: { type: erlang, phases: 2, mean: 0.5 } }
  pack: { capacity: 3, when_full: drop, discipline: lcfs, service: packing }
  label: { discipline: random, service: { type: deterministic, value: "max(0.1, demand)" } }
  audit: { discipline: priority_preemptive }
  cool: { servers: infinite, service: { type: erlang, phases: 3, phase_rate: 6 } }
classes:
  rush:
    priority: 1
    arrivals: { intake: { type: exponential, rate: demand } }
    route: [intake, press, audit, cool]
    service: { audit: { type: gamma, mean: 0.3, scv: 2 } }
  plain:
    arrivals: { intake: { type: exponential, rate: 2 * demand } }
    routing: { intake: { press: 0.5, oven: 0.5 }, oven: { pack: 0.8 }, pack: { label: 1 }, label: { audit: 0.25 } }
    service: { audit: { type: exponential, mean: 0.4 } }
