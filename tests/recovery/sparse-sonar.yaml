# A wall can reflect one cone away while its nearest point lies between two others.
world:
  bounds: [0, 0, 10, 6]
  obstacles:
  - box: [0, 2.9, 8, 3.1]
robot:
  start: [2.361, 1.18]
  heading_deg: -16
  goal: [5.724, 4.542]
  sonar: {count: 8, beam_deg: 15, max_incidence_deg: 30}
