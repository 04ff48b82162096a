# The goal lies in a closed room. The robot goes round it, finds no door, and says so.
world:
  bounds: [0, 0, 8, 6]
  obstacles:
  - wall: [4, 2, 6, 2]
  - wall: [6, 2, 6, 4]
  - wall: [6, 4, 4, 4]
  - wall: [4, 4, 4, 2]
robot:
  start: [1, 3]
  goal: [5, 3]
require:
  outcome: unreachable
