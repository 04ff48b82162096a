# The serving robot's round: from the kitchen by the cutlery desk to each table in turn, and back.
world:
  map: restaurant.txt
  resolution: 0.8
robot:
  errand: serve
planner:
  known_map: true
