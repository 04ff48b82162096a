world: {map: plan.txt, resolution: 1}
robot: {start: [0.5, 0.5], goal: [3.5, 2.5]}
