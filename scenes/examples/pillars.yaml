# A hall of pillars, for comparing strategies: --set planner.strategy=tangent, or histogram.
world:
  bounds: [0, 0, 14, 7]
  obstacles:
  - circle: [3.6, 3.3, 0.9]
  - circle: [6.2, 5.1, 0.7]
  - circle: [6.6, 1.9, 0.8]
  - circle: [8.8, 3.9, 0.6]
  - circle: [11, 2.9, 0.8]
  - circle: [10.6, 5.8, 0.5]
robot:
  start: [1, 3.5]
  goal: [13, 3.3]
