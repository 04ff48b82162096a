# Two laps of a room. At each desk the robot faces the desk, and at its charger it faces the wall.
world:
  bounds: [0, 0, 8, 6]
  obstacles:
  - box: [3, 2.4, 5, 3.6]
  - box: [7.2, 1, 8, 2.6]
  - box: [4.6, 5.3, 6.4, 6]
robot:
  start: [0.5, 3]
  laps: 2
  goals:
  - {at: [6.6, 1.8], heading_deg: 0, label: desk 1}
  - {at: [5.5, 4.7], heading_deg: 90, label: desk 2}
  - {at: [0.5, 3], heading_deg: 180, label: charger}
