#include "src/collision/static_collision.h"

#include <stdio.h>

// Metres. The least clearance is found to within this, and is never above the true one.
static const double CLEARANCE_TOLERANCE = 1e-5;

pn_static_collision pn_static_collision_start(const pn_world *world, double radius, pn_vec at)
{
    double clearance = pn_world_distance(world, at, at, INFINITY) - radius;
    return (pn_static_collision){world, radius, clearance, 0};
}

typedef struct sweep {
    pn_static_collision *collision;
    pn_flow *flow;
    const pn_timed_segment *timed;
    pn_motion from; // at the end of the last interval that was clear
} sweep;

// The path strays from its chord by no more than a quarter of its length times its turn.
static bool chord_is_clear(void *context, double from, double to)
{
    sweep *self = context;
    pn_static_collision *collision = self->collision;
    pn_motion end = pn_motion_at(self->flow, self->timed, to);
    double turn = pn_turn_bound(self->timed->segment.leg, &self->from, &end, to - from);
    double stray = (end.odometer - self->from.odometer) * pn_min(turn / 4, 0.5);
    double limit = collision->radius + collision->least + stray;
    double distance = pn_world_distance(collision->world, self->from.pose.at, end.pose.at, limit);
    if (distance < limit) {
        double least = distance - stray - collision->radius;
        if (stray > CLEARANCE_TOLERANCE / 2 || least <= 0)
            return false;
        collision->least = least;
    }
    self->from = end;
    return true;
}

double pn_static_collision_follow(pn_static_collision *collision, pn_flow *flow,
                                  const pn_timed_segment *timed)
{
    const pn_segment *segment = &timed->segment;
    double odometer = segment->to.odometer;
    if (odometer <= collision->clear_until || odometer == segment->from.odometer)
        return INFINITY;

    // Most of the time one query shows that the next few segments cannot matter.
    pn_vec at = segment->from.pose.at;
    double nearest = collision->radius + collision->least;
    double spare =
        pn_world_distance(collision->world, at, at, nearest + 4 * collision->radius) - nearest;
    collision->clear_until = segment->from.odometer + spare;
    if (odometer <= collision->clear_until)
        return INFINITY;

    // On the way towards a wall the end is the nearest, and knowing that clears most of the rest.
    at = segment->to.pose.at;
    double at_end = pn_world_distance(collision->world, at, at, nearest) - collision->radius;
    collision->least = at_end > 0 ? pn_min(collision->least, at_end) : collision->least;
    return pn_first_contact(timed->start, timed->end, chord_is_clear,
                            &(sweep){collision, flow, timed, segment->from});
}

void pn_name_static_contact(const pn_static_collision *collision, pn_vec at, char *name,
                            size_t size)
{
    const pn_world *world = collision->world;
    double reach = collision->radius + CLEARANCE_TOLERANCE;
    for (size_t i = 0; i < world->listed_obstacles; i++)
        if (pn_obstacle_distance(&world->obstacles.items[i], at) <= reach) {
            snprintf(name, size, "world.obstacles.%zu", i);
            return;
        }
    bool is_at_edge = world->has_bounds && !pn_box_holds(pn_box_grown(world->bounds, -reach), at);
    snprintf(name, size, "%s", is_at_edge ? "world.bounds" : "world.map");
}
