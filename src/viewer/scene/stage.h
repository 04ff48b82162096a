// The parts of the scene that change from one picture to the next.
#ifndef PN_VIEWER_SCENE_STAGE_H
#define PN_VIEWER_SCENE_STAGE_H

#include "src/viewer/scene/pen.h"
#include "src/viewer/view.h"

typedef struct pn_stage {
    const pn_view *view;
    pn_lens lens;
    pn_mesh washes;  // flat on the floor
    pn_mesh lines;   // over those, and showing faintly through walls
    pn_mesh figures; // standing on it
} pn_stage;

static inline pn_pen pn_stage_pen(pn_stage *stage, pn_mesh *mesh, pn_paint paint, double width)
{
    return (pn_pen){.mesh = mesh, .lens = &stage->lens, .paint = paint, .width = width};
}

// Sonar cones and lidar rays.
void pn_stage_beams(pn_stage *stage);

// Trails, the route, the present leg and its target, patrols and keep-out areas.
void pn_stage_traces(pn_stage *stage);

// Robots, their starts and goals, and movers.
void pn_stage_figures(pn_stage *stage);

void pn_stage_robot(pn_stage *stage, const pn_robot_spec *spec, const pn_replay_sample *now);
void pn_stage_start(pn_stage *stage, pn_pose start, double radius, uint32_t colour);
void pn_stage_flag(pn_stage *stage, pn_vec at, uint32_t colour);

// Where a goal is at the view's time. Once its robot's run is over, it moves no more.
pn_vec pn_goal_place(const pn_view *view, size_t robot, size_t goal);

// Metres. A flag is taller than the walls, and never too small to see.
double pn_flag_height(const pn_view *view, const pn_lens *lens, pn_vec at);

#endif
