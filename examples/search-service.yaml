# A balancer sends each query to the less busy web server, which asks three shards at once and waits for them all.
#   sojourn solve examples/search-service.yaml
#   sojourn solve examples/search-service.yaml --set answers=2
name: A search service
parameters: { queries: 60, answers: 3 }
stations:
  web1: { service: { type: exponential, mean: 0.02 } }
  web2: { service: { type: exponential, mean: 0.02 } }
  shard1: { service: { type: erlang, phases: 2, mean: 0.01 } }
  shard2: { service: { type: erlang, phases: 2, mean: 0.01 } }
  shard3: { service: { type: erlang, phases: 2, mean: 0.01 } }
# A junction has no servers and takes no time of its own.
junctions:
  balancer: { choose: shortest_queue, among: [web1, web2] }
  # The results have a row for the fork: the time from there until the join fires.
  scatter: { fork: [shard1, shard2, shard3] }
  # With fewer answers than shards the query goes on sooner, but the late shard still does its work.
  gather: { join: answers }
classes:
  searches:
    arrivals: { balancer: { type: exponential, rate: queries } }
    # Each branch of a choice or a fork goes on to whatever follows it here.
    route: [balancer, scatter, gather]
