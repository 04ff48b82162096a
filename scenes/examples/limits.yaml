# A scenario as a test: `pronav run` exits with 1 if the robot breaks one of these limits.
# The robot is not told of them.
world:
  bounds: [0, 0, 10, 8]
  obstacles:
  - circle: [5, 4.5, 1]
robot:
  start: [1, 4]
  goal: [9, 4]
require:
  min_clearance: 0.02
  deadline: 40
  max_switches: 30
  keep_out:
  - box: [3, 6, 7, 8]
