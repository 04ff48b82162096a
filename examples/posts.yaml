# A yard of posts, which a controller with no memory can cross.
world:
  bounds: [0, 0, 14, 8]
  obstacles:
  - circle: [3.5, 4.2, 0.5]
  - circle: [5.5, 1.8, 0.4]
  - circle: [6, 6.2, 0.6]
  - circle: [7.2, 3.4, 0.5]
  - circle: [9.6, 5, 0.5]
  - circle: [10.5, 2, 0.6]
robot:
  start: [1, 4]
  goal: [13, 4.5]
