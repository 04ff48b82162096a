# An office floor that the robot has never seen: from the lobby to a desk in the far corner room.
world:
  bounds: [0, 0, 18, 11]
  obstacles:
  # The corridor's south wall, with doors to the lobby, the meeting room and the kitchen.
  - box: [0, 4.4, 3.2, 4.55]
  - box: [4.8, 4.4, 9.6, 4.55]
  - box: [10.6, 4.4, 15.6, 4.55]
  - box: [16.6, 4.4, 18, 4.55]
  # Its north wall, with a door to each office.
  - box: [0, 6.3, 1.2, 6.45]
  - box: [2.2, 6.3, 6.6, 6.45]
  - box: [7.6, 6.3, 12.6, 6.45]
  - box: [13.6, 6.3, 18, 6.45]
  # The walls between the rooms.
  - box: [5.9, 0, 6.05, 4.4]
  - box: [12.4, 0, 12.55, 4.4]
  - box: [5.4, 6.45, 5.55, 11]
  - box: [11.4, 6.45, 11.55, 11]
  # The lobby: a reception desk, a sofa and a plant.
  - polygon: [[2.4, 1.7], [4.2, 1.7], [4.2, 3], [3.7, 3], [3.7, 2.2], [2.4, 2.2]]
  - box: [0.1, 2.2, 0.8, 4]
  - circle: [5.3, 0.6, 0.3]
  # The meeting room and the kitchen.
  - box: [7.6, 1.4, 10.8, 2.7]
  - box: [12.55, 0, 18, 0.6]
  - circle: [14.2, 2.4, 0.55]
  - circle: [16.6, 2.2, 0.55]
  # A printer and a pillar in the corridor.
  - box: [8.2, 5.7, 9, 6.3]
  - circle: [11.6, 4.95, 0.25]
  # The offices' desks and shelves.
  - box: [0.6, 9.4, 2.4, 10.2]
  - box: [3.2, 7.6, 4, 9.4]
  - box: [6.4, 8.4, 8.2, 9.2]
  - box: [9.2, 8.4, 11, 9.2]
  - box: [13.8, 7.6, 14.6, 9.4]
  - box: [15.8, 8.2, 17.6, 9]
  - box: [11.55, 9.6, 12, 11]
robot:
  start: [1, 0.9]
  goal: [16.8, 9.9]
  radius: 0.22
  max_speed: 0.8
  max_turn_rate_deg: 120
