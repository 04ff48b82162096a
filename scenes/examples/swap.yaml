# Eight robots swap places across a circle. They do not talk: each senses the others by sonar.
world:
  bounds: [-5, -5, 5, 5]
robot:
  sonar: {noise: 0.005}
robots:
- {name: east, start: [3.5, 0], heading_deg: -180, goal: [-3.5, 0]}
- {name: north-east, start: [2.47, 2.47], heading_deg: -135, goal: [-2.47, -2.47]}
- {name: north, start: [0, 3.5], heading_deg: -90, goal: [0, -3.5]}
- {name: north-west, start: [-2.47, 2.47], heading_deg: -45, goal: [2.47, -2.47]}
- {name: west, start: [-3.5, 0], heading_deg: 0, goal: [3.5, 0]}
- {name: south-west, start: [-2.47, -2.47], heading_deg: 45, goal: [2.47, 2.47]}
- {name: south, start: [0, -3.5], heading_deg: 90, goal: [0, 3.5]}
- {name: south-east, start: [2.47, -2.47], heading_deg: 135, goal: [-2.47, 2.47]}
time_limit: 180
