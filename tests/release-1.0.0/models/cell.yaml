parameters: { pallets: 4, mills: 2, milling: 2 }
stations:
  load: { service: { type: exponential, mean: 1 } }
  mill: { servers: mills, service: { type: exponential, mean: milling } }
classes:
  parts: { population: pallets, route: [load, mill] }
