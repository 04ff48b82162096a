# The strategy `histogram` keeps no map, so it never finds the way out of a deep bay. It logs
# `trapped` and waits for the time limit. With `astar` the same robot goes round.
world:
  bounds: [0, 0, 12, 10]
  obstacles:
  - wall: [2, 2, 9, 2]
  - wall: [9, 2, 9, 8]
  - wall: [9, 8, 2, 8]
robot:
  start: [6, 5]
  goal: [11, 5]
planner:
  strategy: histogram
require:
  outcome: timeout
time_limit: 150
