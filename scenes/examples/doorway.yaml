# Two robots meet at a door that is wide enough for one. The less patient gives way.
world:
  bounds: [0, 0, 10, 6]
  obstacles:
  - box: [4.9, 0, 5.1, 2.62]
  - box: [4.9, 3.38, 5.1, 6]
robot:
  sonar: {noise: 0.005}
robots:
- {name: eastbound, start: [1.5, 3], goal: [9, 3]}
- {name: westbound, start: [8.5, 3], heading_deg: 180, goal: [1, 3]}
time_limit: 180
