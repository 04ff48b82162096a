# Five robots cross a small hall and come home, four times each, and keep getting in each other's
# way: see the causes `leg_blocked` and `give_way`.
world:
  bounds: [-4, -4, 4, 4]
robots:
- name: ada
  start: &ada [3, 0]
  goals: [&a [-2.6, 0], *ada, *a, *ada, *a, *ada, *a, *ada]
- name: ben
  start: &ben [0.9, 2.9]
  goals: [&b [-0.8, -2.5], *ben, *b, *ben, *b, *ben, *b, *ben]
- name: cy
  start: &cy [-2.4, 1.8]
  goals: [&c [2.1, -1.5], *cy, *c, *cy, *c, *cy, *c, *cy]
- name: di
  start: &di [-2.4, -1.8]
  goals: [&d [2.1, 1.5], *di, *d, *di, *d, *di, *d, *di]
- name: ed
  start: &ed [0.9, -2.9]
  goals: [&e [-0.8, 2.5], *ed, *e, *ed, *e, *ed, *e, *ed]
