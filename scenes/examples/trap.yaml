# A trap: the robot heads into a bay, finds it closed, and goes round.
world:
  bounds: [0, 0, 16, 10]
  obstacles:
  - polygon: [[5, 2], [11, 2], [11, 8], [5, 8], [5, 7.7], [10.7, 7.7], [10.7, 2.3], [5, 2.3]]
robot:
  start: [2, 5.3]
  goal: [14, 5]
  sonar: {range: 3}
