# A watchman's round of a store, with a short sonar: many stops, and legs that turn out blocked.
world:
  bounds: [0, 0, 16, 10]
  obstacles:
  - box: [3, 2, 4, 4]
  - box: [3, 6, 4, 8]
  - box: [7.5, 4, 8.5, 6]
  - box: [12, 2, 13, 4]
  - box: [12, 6, 13, 8]
  - circle: [6, 1.2, 0.2]
  - circle: [10, 1.2, 0.2]
  - circle: [6, 8.8, 0.2]
  - circle: [10, 8.8, 0.2]
robot:
  start: [1, 1]
  goals: [[2.4, 3], [7, 5], [11.4, 7], [15, 9], [1, 9], [2.4, 7], [6, 7], [11.4, 3], [15, 3],
          [13.6, 7], [9, 5], [4.6, 3], [1, 3], [1, 1], [15, 1], [14, 5], [9, 5], [1, 5], [1, 1]]
  sonar: {range: 1.5}
time_limit: 900
