model: ../models/cell.yaml
methods: [{ name: mine, command: [python3, mine.py], time_limit: 10 }]
measures: [throughput]
