# The first turn takes longer than crossing the room several times.
world: {bounds: [0, 0, 3, 3]}
robot: {start: [2, 1.5], heading_deg: 0, goal: [0.8, 1.5], max_speed: 2, max_turn_rate_deg: 20}
planner: {strategy: tangent}
