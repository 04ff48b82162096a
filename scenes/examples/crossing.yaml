# A robot crosses a lane of walkers, who are slower than it is and do not step aside.
world:
  bounds: [0, 0, 12, 10]
  movers:
  - {radius: 0.25, speed: 0.3, path: [[3.6, 3.5], [11.5, 3.5], [0.5, 3.5]], repeat: loop}
  - {radius: 0.25, speed: 0.25, path: [[7.6, 4.5], [0.5, 4.5], [11.5, 4.5]], repeat: loop}
  - {radius: 0.25, speed: 0.35, path: [[3, 5.5], [11.5, 5.5], [0.5, 5.5]], repeat: loop}
  - {radius: 0.25, speed: 0.3, path: [[9, 6.5], [0.5, 6.5], [11.5, 6.5]], repeat: loop}
  - {radius: 0.25, speed: 0.3, path: [[1, 3.5], [11.5, 3.5], [0.5, 3.5]], repeat: loop}
robot:
  start: [5.5, 0.8]
  heading_deg: 90
  goal: [6, 9.2]
  max_speed: 0.7
  max_accel: 1.5
  max_turn_rate_deg: 150
  sonar: {noise: 0.005}
time_limit: 120
