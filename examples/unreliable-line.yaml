# Three machines in a row fail now and then. How many parts can the line make, and what are buffers worth?
#   sojourn solve examples/unreliable-line.yaml
#   sojourn solve examples/unreliable-line.yaml --set buffer=10
# Times are in minutes.
name: An unreliable production line
parameters:
  buffer: 2
  cycle: { type: erlang, phases: 2, mean: 1 }
  # A machine wears only while it works, and a part stays on it during the repair.
  failures: { up: { type: exponential, mean: 90 }, down: { type: exponential, mean: 10 } }
stations:
  cut: { service: cycle, breakdowns: failures }
  # A capacity counts the part on the machine as well as those in the buffer before it.
  weld: { service: cycle, breakdowns: failures, capacity: buffer + 1 }
  paint: { service: cycle, breakdowns: failures, capacity: buffer + 1 }
classes:
  parts:
    # The first machine never lacks material, so the throughput is the most that the line can make.
    arrivals: { cut: { type: saturated } }
    route: [cut, weld, paint]
