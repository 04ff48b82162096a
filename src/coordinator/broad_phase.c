#include "src/coordinator/broad_phase.h"

#include <stdlib.h>

bool pn_broad_phase_init(pn_broad_phase *self, pn_mover_state *movers, pn_robot *robots,
                         int robot_count)
{
    *self = (pn_broad_phase){.movers = movers, .robots = robots, .robot_count = robot_count};
    size_t bodies = robot_count + movers->world->movers.count;
    self->placed = calloc(robot_count, sizeof *self->placed);
    self->nearby = calloc(bodies, sizeof *self->nearby);
    self->catches = calloc(robot_count, sizeof *self->catches);
    return self->placed && self->nearby && self->catches &&
           PN_RESERVE(self->robot_tree.items, (size_t)robot_count) &&
           PN_RESERVE(self->found, bodies + movers->world->mover_tree.items.count);
}

void pn_broad_phase_free(pn_broad_phase *self)
{
    free(self->placed);
    free(self->nearby);
    free(self->catches);
    free(self->found.items);
    free(self->pairs.items);
    free(self->appearances.items);
    free(self->near_people.items);
    pn_box_tree_free(&self->robot_tree);
    *self = (pn_broad_phase){0};
}

static void note_robot(void *context, size_t robot)
{
    pn_broad_phase *self = context;
    self->found.items[self->found.count++] = (int)robot;
}

static void note_mover(void *context, size_t mover)
{
    pn_broad_phase *self = context;
    if (!self->movers->is_left_out[mover])
        self->found.items[self->found.count++] = self->robot_count + (int)mover;
}

static int compare_bodies(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

// Lists the other bodies that may come within `range` of where the robot's origin is now, each
// once. They are sorted, so that the shape of the trees cannot change a run.
static void find_bodies(pn_broad_phase *self, int robot, double range, double until)
{
    pn_region region = {pn_box_around(self->placed[robot].at, range), self->from, until};
    self->found.count = 0;
    pn_box_tree_visit(&self->robot_tree, &region, note_robot, self);
    pn_movers_visit(self->movers, region, note_mover, self);
    int *found = self->found.items;
    qsort(found, self->found.count, sizeof *found, compare_bodies);
    size_t kept = 0;
    for (size_t i = 0; i < self->found.count; i++)
        if (found[i] != robot && (kept == 0 || found[i] != found[kept - 1]))
            found[kept++] = found[i];
    self->found.count = kept;
}

// As the tick began. A mover that has yet to appear is at its first place.
static pn_placed place_of(const pn_broad_phase *self, int body)
{
    return body < self->robot_count
               ? self->placed[body]
               : pn_movers_place(self->movers, pn_mover_index(self, body), self->from);
}

static bool is_present(const pn_broad_phase *self, int body)
{
    return body < self->robot_count ||
           pn_movers_has(self->movers, pn_mover_index(self, body), self->from);
}

// The furthest that it can move in the tick.
static double travel_of(const pn_broad_phase *self, int body)
{
    double speed = body < self->robot_count          ? self->robots[body].spec->body.max_speed
                   : pn_mover_of(self, body)->reacts ? self->movers->pedestrian_speed
                                                     : pn_mover_of(self, body)->path.speed;
    return speed * (self->to - self->from);
}

static bool add_pair(pn_broad_phase *self, int index, int other)
{
    pn_robot *robot = &self->robots[index];
    const pn_placed *own = &self->placed[index];
    const pn_mover *mover = pn_mover_of(self, other);
    pn_placed body = place_of(self, other);
    double least_gap = pn_distance(own->at, body.at) - own->footprint->reach -
                       body.footprint->reach - travel_of(self, index) - travel_of(self, other);
    pn_pair pair = {index, other, mover ? pn_first_time(&mover->path) : -INFINITY, -INFINITY};
    if (pair.time > self->from && least_gap < PN_LEAST_APPEARANCE_GAP &&
        !PN_PUSH(self->appearances, pair))
        return false;
    if (!pn_robot_is_running(robot))
        return true;
    if (mover && mover->is_person && least_gap < self->movers->world->comfort_distance &&
        !PN_PUSH(self->near_people, pair))
        return false;
    if (least_gap > robot->collision.least)
        return true;
    if (is_present(self, other))
        robot->collision.least =
            pn_min(robot->collision.least, pn_swept_gap(own, (pn_vec){0, 0}, &body));
    return PN_PUSH(self->pairs, pair);
}

// A robot whose run has ended still keeps movers from appearing beside it.
static bool pair_up(pn_broad_phase *self, int index)
{
    const pn_robot *robot = &self->robots[index];
    double gap = PN_LEAST_APPEARANCE_GAP;
    if (pn_robot_is_running(robot))
        gap = pn_max(gap, pn_max(robot->collision.least, self->movers->world->comfort_distance));
    find_bodies(self, index, self->placed[index].footprint->reach + gap + travel_of(self, index),
                self->to);
    for (size_t i = 0; i < self->found.count; i++)
        if (!add_pair(self, index, self->found.items[i]))
            return false;
    return true;
}

static bool place_robots(pn_broad_phase *self)
{
    self->robot_tree.items.count = (size_t)self->robot_count;
    for (int i = 0; i < self->robot_count; i++) {
        const pn_footprint *footprint = &self->robots[i].spec->body.footprint;
        self->placed[i] = pn_place(footprint, pn_body_pose(&self->robots[i].motion));
        pn_box box = pn_box_around(self->placed[i].at, footprint->reach + travel_of(self, i));
        self->robot_tree.items.items[i] = (pn_tree_item){pn_at_any_time(box), (size_t)i};
    }
    return pn_box_tree_build(&self->robot_tree);
}

bool pn_broad_phase_gather(pn_broad_phase *self, double time, double period)
{
    self->from = time;
    self->to = time + period + PN_SAME_TIME; // the sum may round to less than the tick's end
    self->pairs.count = self->appearances.count = self->near_people.count = 0;
    if (self->robot_count == 1 && self->movers->world->movers.count == 0)
        return true;
    bool gathered = place_robots(self);
    for (int i = 0; gathered && i < self->robot_count; i++)
        gathered = pair_up(self, i);
    return gathered;
}

pn_surroundings pn_broad_phase_around(pn_broad_phase *self, int robot, double range)
{
    pn_surroundings around = {self->movers->world, self->nearby, 0};
    if (self->robot_tree.items.count == 0)
        return around;
    const pn_placed *own = &self->placed[robot];
    range += PN_FURTHEST_MOUNT * own->footprint->reach;
    find_bodies(self, robot, range, self->from);
    for (size_t i = 0; i < self->found.count; i++) {
        pn_placed body = place_of(self, self->found.items[i]);
        if (is_present(self, self->found.items[i]) &&
            pn_distance(own->at, body.at) <= range + body.footprint->reach)
            self->nearby[around.body_count++] = body;
    }
    return around;
}
