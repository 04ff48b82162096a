# The robot catches two runners in turn, five times each. They are quicker than it is, and each of
# their turns upsets its aim: see the cause `goal_moved`.
world:
  bounds: [0, 0, 14, 10]
  obstacles:
  - circle: [4, 3, 0.3]
  - circle: [7, 3, 0.3]
  - circle: [10, 3, 0.3]
  - circle: [4, 7, 0.3]
  - circle: [7, 7, 0.3]
  - circle: [10, 7, 0.3]
  - circle: [5.5, 5, 0.3]
  - circle: [8.5, 5, 0.3]
robot:
  start: [1, 5]
  goals:
  - &east {path: [[13, 9], [11, 8], [13, 5], [11, 2], [13, 1], [11.5, 5]], speed: 0.8, repeat: loop}
  - &west {path: [[1, 1], [3, 2], [1, 5], [3, 8], [1, 9], [2.5, 5]], speed: 0.8, repeat: loop}
  - *east
  - *west
  - *east
  - *west
  - *east
  - *west
  - *east
  - *west
  goal_tolerance: 0.1
  sonar: {range: 2}
time_limit: 3000
