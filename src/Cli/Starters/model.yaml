# A Sojourn model. Try:
#   sojourn solve model.yaml
#   sojourn compare model.yaml --set users=20
# For completion in an editor, run `sojourn new schemas` and make this the first line:
#   yaml-language-server: $schema=schemas/model.schema.json
name: Users of a small server

# Any number below may be arithmetic over these, such as 1/7 or users + 1.
parameters: { users: 10, cores: 2 }

stations:
  # With infinite servers nobody queues.
  think: { servers: infinite, service: { type: exponential, mean: 5 } }
  # A station may also have capacity, when_full, discipline, halts_below and speed.
  cpu: { servers: cores, service: { type: exponential, mean: 0.6 } }
  # Other types: deterministic, uniform, gamma, hyperexponential, lognormal, weibull,
  # pareto, normal, coxian, sum, mixture and empirical.
  disk: { service: { type: erlang, phases: 2, mean: 0.4 } }

# Forks, joins, load balancing and class switches go under junctions, as in
#   junctions: { split: { fork: [cpu, disk] }, merge: { join: all } }
# and a limit on a group of stations under regions, as in
#   regions: { memory: { stations: [cpu, disk], limit: 4 } }

classes:
  # A closed class has a population. An open one has, say,
  #   arrivals: { cpu: { type: exponential, rate: 0.5 } }
  sessions:
    population: users
    # Or a fixed route: [think, cpu, disk]; or mean visits: { think: 1, cpu: 2, disk: 1 }.
    routing:
      think: { cpu: 1 }
      cpu: { disk: 0.5, think: 0.5 }
      disk: { cpu: 1 }
