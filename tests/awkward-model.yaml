# Names that a page would take for markup, in a model that has every part of the page but a schedule.
name: '<script>alert(1)</script> {{ 1 | plus: 1 }}'
stations:
  '<img src=x>': { service: { type: erlang, phases: 2, mean: 1 } }
  '=HYPERLINK("x")': { servers: 2, service: { type: exponential, mean: 2 } }
classes:
  '@all': { population: 2, route: ['<img src=x>', '=HYPERLINK("x")'] }
  '"><b></svg>': { population: 1, route: ['<img src=x>', '=HYPERLINK("x")'] }
