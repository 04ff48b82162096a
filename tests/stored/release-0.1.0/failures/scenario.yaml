# The scenario of this run, with its settings applied.
version: 1
world:
  bounds: [0, 0, 4, 0.7]
  obstacles:
  - box: [1, 0, 1.2, 1]
  - box: [2, 0, 2.2, 1]
  - box: [3, 0, 3.2, 1]
robots:
- name: blind
  start: [0.4, 0.4]
  legs:
  - to: [1.6, 0.4]
- name: astar
  start: [1.6, 0.4]
- name: histogram
  start: [2.6, 0.4]
  planner:
    strategy: histogram
time_limit: 14
robot:
  goal: [3.6, 0.4]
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
