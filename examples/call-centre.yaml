# Calls come at random, and callers hang up if they wait too long. What share is answered within 20 seconds?
#   sojourn solve examples/call-centre.yaml --metric waiting_time_within_20
#   sojourn size examples/call-centre.yaml --vary agents=1..500 --target 'waiting_time_within_20 >= 80%'
# Times are in seconds.
name: A call centre
parameters: { calls_per_hour: 300, agents: 20, handling: 240, patience: 180 }
stations:
  agents:
    servers: agents
    service: { type: exponential, mean: handling }
    patience: { type: exponential, mean: patience }
classes:
  callers:
    arrivals: { agents: { type: exponential, rate: calls_per_hour / 3600 } }
