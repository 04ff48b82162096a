# The safety check allows for noise, so the choice of a direction must too.
world: {bounds: [0, 0, 4, 4], obstacles: [{circle: [2, 2, 0.15]}]}
robot: {start: [0.5, 2], goal: [3.5, 2], radius: 0.105, max_speed: 0.22, sonar: false, lidar: {range: 3.5, noise: 0.01}}
planner: {strategy: histogram}
