# A part needs one of a few cards to enter the cell, and gives it back when it leaves. How few cards will do?
#   sojourn solve examples/kanban-cell.yaml
#   sojourn solve examples/kanban-cell.yaml --set cards=3
name: A kanban cell
parameters: { demand: 0.6, cards: 4 }
stations:
  mill: { service: { type: exponential, mean: 1 } }
  grind: { service: { type: exponential, mean: 0.8 } }
  pack: { service: { type: exponential, mean: 0.5 } }
regions:
  # A part that finds no card waits in the cell's own line. The cell's waiting_time is the time in that line.
  cell: { stations: [mill, grind], limit: cards }
classes:
  parts:
    arrivals: { mill: { type: exponential, rate: demand } }
    # One part in ten is milled again, and keeps its card.
    routing: { mill: { grind: 1 }, grind: { mill: 0.1, pack: 0.9 } }
