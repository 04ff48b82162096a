# The scenario of this run, with its settings applied.
version: 1
world:
  bounds: [0, 0, 6, 3]
  obstacles:
  - circle: [4.1, 1.6, 0.3]
robot:
  start: [0.5, 1.5]
  goals:
  - at: [5.4, 1.5]
    turn_round: true
  - path: [[5.0, 0.6], [4.9, 2.4]]
    speed: 0.3
    repeat: bounce
    delay: 4.3
  max_speed: 1.5
  max_accel: 4
  max_turn_rate_deg: 720
  sonar:
    range: 4
    rate: 10
planner:
  cell_size: 0.1
