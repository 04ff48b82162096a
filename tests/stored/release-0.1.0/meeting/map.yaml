image: map.pgm
mode: trinary
resolution: 0.100000000000
origin: [-0.050000000, -0.050000000, 0.000000]
negate: 0
occupied_thresh: 0.650000
free_thresh: 0.196000
