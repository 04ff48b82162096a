# A robot goes down a hallway. Five people walk towards it, and do not step aside.
world:
  bounds: [0, 0, 11, 4.6]
  movers: # each row of a track is a time, x and y
  - {person: true, track: [[0, 4.8, 2.85], [14, 1.4, 3.2]]}
  - {person: true, track: [[0, 5.3, 3.55], [14, 2, 3.9]]}
  - {person: true, track: [[0, 9.4, 2.05], [30, 0.8, 2.2]]}
  - {person: true, track: [[0, 9.1, 2.75], [30, 0.5, 2.9]]}
  - {person: true, track: [[0, 9.5, 3.5], [30, 0.9, 3.7]]}
robot:
  start: [0.8, 2.8]
  goal: [10.2, 2.8]
  max_speed: 0.9
  max_accel: 1.5
  max_turn_rate_deg: 150
  lidar: true
  sonar: {count: 0}
time_limit: 60
