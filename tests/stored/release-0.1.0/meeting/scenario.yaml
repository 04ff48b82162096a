# The scenario of this run, with its settings applied.
version: 1
world:
  bounds: [0, 0, 3, 1.3]
robots:
- name: east
  start: [0.9, 0.4]
  goal: [2.6, 0.4]
- name: west
  start: [2.2, 0.4]
  heading_deg: 180
  goal: [0.3, 0.4]
time_limit: 2
robot:
  max_speed: 1.5
  max_accel: 4
  max_turn_rate_deg: 720
  sonar:
    count: 12
    beam_deg: 30
    range: 1.5
    rate: 10
planner:
  cell_size: 0.1
