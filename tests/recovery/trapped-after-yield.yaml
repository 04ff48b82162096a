# Progress is measured to the goal, and not to the place where the robot yields.
world:
  bounds: [0, 0, 60, 4]
  obstacles: [wall: [4,0,4,1.6], wall: [4,2.4,4,4]]
robot: {max_speed: 2, max_accel: 1, sonar: {range: 0.7}}
robots:
- {name: a, start: [2, 2], goal: [59, 2]}
- {name: b, start: [6, 2], heading_deg: 180, goal: [1, 3.3]}
planner: {strategy: histogram}
