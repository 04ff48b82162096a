# The same leg with five values of N. Each robot starts 70 degrees to the left of its target.
# N = 2 gives a circle. A higher gain turns earlier, and ends straighter.
world:
  bounds: [0, 0, 13, 11]
robot:
  heading_deg: 70
  sonar: {range: 0.3} # given legs do not use it, and a short range keeps the map out of the plot
robots:
- name: N = 1.5
  start: [2, 6.2]
  goal: [11, 6.2]
  legs: [{mode: move_to_goal, to: [11, 6.2], N: 1.5}]
- name: N = 2
  start: [2, 4.9]
  goal: [11, 4.9]
  legs: [{mode: move_to_goal, to: [11, 4.9], N: 2}]
- name: N = 3
  start: [2, 3.6]
  goal: [11, 3.6]
  legs: [{mode: move_to_goal, to: [11, 3.6], N: 3}]
- name: N = 5
  start: [2, 2.3]
  goal: [11, 2.3]
  legs: [{mode: move_to_goal, to: [11, 2.3], N: 5}]
- name: N = 12
  start: [2, 1]
  goal: [11, 1]
  legs: [{mode: move_to_goal, to: [11, 1], N: 12}]
