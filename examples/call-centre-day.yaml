# A call centre opens at eight with nobody waiting. Its forecast and its roster, hour by hour, are in a spreadsheet.
# In which hours do callers wait?
#   sojourn solve examples/call-centre-day.yaml --metric waiting_time_within_0.5
# Times are in minutes.
name: A call centre's day
parameters: { calls_per_hour: 200, agents: 15, handling: 4, patience: 3 }
schedule: { periods: call-centre-day.csv, repeat: false }
stations:
  desk:
    servers: agents
    service: { type: exponential, mean: handling }
    patience: { type: exponential, mean: patience }
classes:
  callers:
    arrivals: { desk: { type: exponential, rate: calls_per_hour / 60 } }
