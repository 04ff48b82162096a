# Two robots meet in a passage that is too narrow for both. One yields: it drives back to a passing
# place, and looks around while it waits there.
world:
  bounds: [0, 0, 10, 4]
  obstacles:
  - box: [3.5, 0, 6.5, 1.65]
  - box: [3.5, 2.35, 6.5, 4]
robots:
- {name: east, start: [2.5, 2], goal: [9, 1]}
- {name: west, start: [7.5, 2], heading_deg: 180, goal: [1, 3]}
