# A robot catches a goal that moves. It is told the goal's place and velocity, and not its path.
world:
  bounds: [0, 0, 16, 10]
  obstacles:
  - circle: [5, 4.2, 0.9]
  - box: [9, 4.5, 10.5, 6.5]
robot:
  start: [1, 1]
  goal: {path: [[4, 9], [8, 8.5], [12, 8.5], [14.5, 5], [12, 2], [8, 2.5]], speed: 0.55, repeat: loop}
  goal_tolerance: 0.1
  max_speed: 0.7
  max_turn_rate_deg: 120
  sonar: {noise: 0.005}
time_limit: 120
