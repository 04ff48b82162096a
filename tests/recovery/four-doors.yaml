# Four doors are blocked in turn. Progress between them must give the robot its retries back.
world:
  bounds: [0, 0, 36, 4]
  obstacles: [wall: [4,0,4,1.6], wall: [4,2.4,4,4], wall: [12,0,12,1.6], wall: [12,2.4,12,4], wall: [20,0,20,1.6], wall: [20,2.4,20,4], wall: [28,0,28,1.6], wall: [28,2.4,28,4]]
  movers:
  - {radius: 0.35, speed: 0.3, delay: 25, path: [[4,2],[5,2],[5,3.5]]}
  - {radius: 0.35, speed: 0.3, delay: 75, path: [[12,2],[13,2],[13,3.5]]}
  - {radius: 0.35, speed: 0.3, delay: 125, path: [[20,2],[21,2],[21,3.5]]}
  - {radius: 0.35, speed: 0.3, delay: 175, path: [[28,2],[29,2],[29,3.5]]}
robot: {start: [1, 2], goal: [35, 1]}
