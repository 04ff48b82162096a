# A maze of thin walls, with blind alleys that look like the way until the sonar reaches their ends.
world:
  bounds: [0, 0, 12, 9]
  obstacles:
  - wall: [1.5, 0, 1.5, 3]
  - wall: [0, 4.5, 3, 4.5]
  - wall: [3, 1.5, 3, 4.5]
  - wall: [3, 1.5, 6, 1.5]
  - wall: [1.5, 6, 1.5, 7.5]
  - wall: [1.5, 6, 4.5, 6]
  - wall: [4.5, 3, 4.5, 7.5]
  - wall: [3, 7.5, 3, 9]
  - wall: [4.5, 3, 7.5, 3]
  - wall: [7.5, 0, 7.5, 1.5]
  - wall: [7.5, 1.5, 9, 1.5]
  - wall: [6, 4.5, 6, 9]
  - wall: [6, 4.5, 7.5, 4.5]
  - wall: [9, 1.5, 9, 6]
  - wall: [7.5, 6, 10.5, 6]
  - wall: [7.5, 7.5, 12, 7.5]
  - wall: [10.5, 1.5, 10.5, 4.5]
  - wall: [10.5, 4.5, 12, 4.5]
robot:
  start: [0.75, 0.75]
  heading_deg: 90
  goal: [11.25, 3.75]
  max_speed: 0.8
  max_turn_rate_deg: 120
