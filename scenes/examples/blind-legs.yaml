# Given legs are driven as they stand, whatever the sonar says. The last of these meets a wall.
world:
  bounds: [0, 0, 10, 6]
  obstacles:
  - wall: [8, 1, 8, 5]
robot:
  start: [1, 3]
  goal: [9, 3]
  legs:
  - {mode: move_to_intergoal, to: [3, 4], N: 3}
  - {mode: obstacle_avoidance, to: [5, 4], N: 3}
  - {mode: path_smoothing, to: [6, 3.5], N: 2}
  - {mode: move_to_goal, to: [9, 3], N: 3}
require:
  outcome: collided
