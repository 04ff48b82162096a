#include "planner/global/hybrid_astar.h"

#include <stdlib.h>

// The body may have to pay far more than the disc, and the search would then try every cheaper pose
// first. So the weight grows by the second factor each time that the search has doubled.
static const double HEURISTIC_WEIGHT = 1.4, WEIGHT_GROWTH = 1.6;

// A car's arcs leave it this much steering with which to correct small errors.
static const double STEERING_RESERVE = 1.04;

// A metre in reverse counts as this many forwards at the same speed, and this many times more where
// the robot would have to see the floor first.
static const double REVERSE_COST = 2, UNSEEN_COST = 4;

// In reaches of the footprint: for a stop to change the direction or to turn on the spot, and for a
// change of the steering.
static const double STOP_COST = 1.5, STEERING_COST = 0.08;

// Robot radii. The longest step, which is for open space. It turns by at most the second figure.
static const double LONGEST_STEP = 3, WIDEST_TURN = PN_PI / 6;

enum {
    LEVELS = 3,            // of resolution; each has half the step of the one before
    GENTLENESS = 4,        // the radius of a gentle arc, in those of the tightest
    WORDS_TRIED = 4,       // from one node to the target
    FAR_WORDS_EVERY = 8,   // expansions, while the target is in sight but not near
    FIRST_DOUBLING = 1024, // expansions
};

typedef struct pn_pose_node {
    pn_pose pose;
    pn_arc arc; // from its parent
    float cost, estimate, clearance;
    uint32_t parent;
    uint8_t level; // of the step that made it, and then of the steps from it
    uint8_t cell_level;
    bool is_gentle, is_measured;
} node;

typedef struct search {
    pn_hybrid_astar *own;
    pn_astar *grid;
    const pn_pose_query *query;
    const pn_body *body;
    double radius, reverse_cost;
    float weight;
    size_t next_doubling;  // of the expansions
    uint32_t bins[LEVELS]; // of the heading

    // The best way to the target so far: a node, and a word from there.
    double best;
    uint32_t last;
    pn_word word;
    bool has_path, ends_exactly;
} search;

void pn_hybrid_astar_free(pn_hybrid_astar *own)
{
    free(own->nodes.items);
    free(own->open.items);
    pn_hash_set_free(&own->closed);
    free(own->arcs.items);
}

double pn_planning_radius(const pn_body *body)
{
    if (body->drive == PN_CAR)
        return pn_max(STEERING_RESERVE * body->min_turn_radius, body->radius);
    double reach = body->footprint.reach;
    return pn_clamp(pn_full_speed_radius(body), reach, 3 * reach);
}

static void push(const search *self, uint32_t index)
{
    pn_hybrid_astar *own = self->own;
    const node *added = &own->nodes.items[index];
    own->exhausted |=
        !pn_enqueue(&own->open, (pn_queued){added->cost + self->weight * added->estimate, index});
}

static void raise_weight(search *self)
{
    self->weight *= (float)WEIGHT_GROWTH;
    self->next_doubling *= 2;
    size_t count = self->own->open.count;
    self->own->open.count = 0;
    for (size_t i = 0; i < count; i++)
        push(self, self->own->open.items[i].node);
}

static double step_at(const search *self, int level)
{
    return LONGEST_STEP * self->body->radius / (1 << level);
}

// The turn of one step on the spot. Fine steps on a wide arc turn by less, but change the cell.
static double turn_at(int level)
{
    return WIDEST_TURN / (1 << level);
}

// Never 0. A cell is small enough that every step leaves it.
static uint64_t cell_of(const search *self, const node *at)
{
    int level = at->cell_level;
    pn_vec cells =
        pn_scale(pn_sub(at->pose.at, self->query->start->pose.at), 1.5 / step_at(self, level));
    uint32_t bins = self->bins[level] * (at->is_gentle ? GENTLENESS : 1);
    double turns = (at->pose.heading - self->query->start->pose.heading) / (2 * PN_PI);
    uint64_t bin = (uint32_t)(bins * (turns + 2) + 0.5) % bins;
    uint64_t x = (uint64_t)pn_floor(cells.x + 0.5) & 0xffffff;
    uint64_t y = (uint64_t)pn_floor(cells.y + 0.5) & 0xffffff;
    return x << 40 | y << 16 | bin << 4 | (at->is_gentle ? 8U : 0U) | (uint64_t)level << 1 | 1;
}

static int sign_of(double value)
{
    return (value > 0) - (value < 0);
}

// What the arc costs in open space, after `before`. It is the distance that the robot could have
// driven in the same time, and more for what a driver avoids.
static double motion_cost(const search *self, pn_arc before, pn_arc arc)
{
    const pn_body *body = self->body;
    double reach = body->footprint.reach;
    double cost = arc.length > 0 ? arc.length : -arc.length * self->reverse_cost;
    if (arc.length == 0)
        cost = fabs(arc.turn) * pn_max(pn_full_speed_radius(body), reach);
    if (before.length == 0 && before.turn == 0)
        return cost;
    // A turn on the spot has one stop, which is counted in halves at its two ends.
    int change = abs(sign_of(before.length) - sign_of(arc.length));
    int steering = abs(sign_of(before.turn) - sign_of(arc.turn));
    return cost + reach * (change > 0 ? STOP_COST * change / 2 : STEERING_COST * steering);
}

static double unseen_surcharge(const search *self, pn_pose from, pn_arc arc)
{
    if (!self->query->is_blind_behind || arc.length >= 0)
        return 0;
    const pn_map *map = self->grid->costmap->map;
    pn_placed body = {&self->body->footprint, pn_along_arc(from, arc, 1).at,
                      pn_direction(from.heading + arc.turn)};
    pn_vec cell = pn_map_locate(map, pn_to_world(&body, (pn_vec){body.footprint->bounds.min.x, 0}));
    bool is_seen = pn_map_belief(map, pn_floor(cell.x), pn_floor(cell.y)) == PN_FREE;
    return is_seen ? 0 : -arc.length * self->reverse_cost * UNSEEN_COST;
}

static double surcharge(const search *self, pn_pose from, pn_arc arc, double budget,
                        pn_pose_cost *end)
{
    return unseen_surcharge(self, from, arc) +
           pn_arc_surcharge(self->grid->costmap, &self->body->footprint, from, arc, budget, end);
}

// The grid has no answer where the origin is too near a wall for the disc.
static double estimate_after(const search *self, const node *from, pn_arc arc, pn_vec at)
{
    if (arc.length == 0)
        return from->estimate;
    double most = from->estimate + 2 * fabs(arc.length);
    double cost = pn_astar_cost_from_start(self->grid, at, most);
    return isfinite(cost) ? cost : most;
}

static bool may_leave(const search *self, uint32_t index, pn_arc arc)
{
    return index > 0 || !self->query->may_start ||
           self->query->may_start(arc, self->query->context);
}

static void add_child(search *self, uint32_t parent, pn_arc arc, bool is_gentle)
{
    pn_hybrid_astar *own = self->own;
    const node *from = &own->nodes.items[parent];
    node child = {pn_along_arc(from->pose, arc, 1),
                  arc,
                  from->cost + (float)motion_cost(self, from->arc, arc),
                  .parent = parent,
                  .cell_level = from->level,
                  .is_gentle = is_gentle};
    if (pn_hash_set_has(&own->closed, cell_of(self, &child)) || !may_leave(self, parent, arc))
        return;
    child.estimate = (float)estimate_after(self, from, arc, child.pose.at);
    if (PN_PUSH(own->nodes, child))
        push(self, (uint32_t)own->nodes.count - 1);
    else
        own->exhausted = true;
}

static void add_both_ways(search *self, uint32_t parent, pn_arc arc, bool is_gentle)
{
    add_child(self, parent, arc, is_gentle);
    if (self->body->max_reverse_speed > 0)
        add_child(self, parent, (pn_arc){-arc.length, arc.turn}, is_gentle);
}

// Beside a wall, the tightest arc would swing the tail into it. A gentle one can still lead away.
static void expand(search *self, uint32_t index)
{
    const node *from = &self->own->nodes.items[index];
    int level = from->level;
    double step = step_at(self, level);
    double turn = pn_min(step / self->radius, turn_at(level));
    bool is_tight =
        from->clearance < turn * pn_swing(&self->body->footprint) && level == LEVELS - 1;
    add_both_ways(self, index, (pn_arc){step, 0}, is_tight && from->is_gentle);
    for (int side = -1; side <= 1; side += 2) {
        add_both_ways(self, index, (pn_arc){turn * self->radius, side * turn}, false);
        if (is_tight)
            add_both_ways(self, index, (pn_arc){step, side * turn / GENTLENESS}, true);
        if (is_tight && index == 0) // The robot has come here somehow, so there is a way back.
            add_both_ways(self, index, (pn_arc){step, side * turn / 2}, true);
        if (self->body->drive != PN_CAR)
            add_child(self, index, (pn_arc){0, side * turn_at(level)}, false);
    }
}

// Whether something solid is near on both sides.
static bool is_in_passage(const search *self, pn_pose pose)
{
    const pn_footprint *footprint = &self->body->footprint;
    pn_box bounds = footprint->bounds;
    pn_placed body = {footprint, pose.at, pn_direction(pose.heading)};
    bool is_near[2] = {false, false};
    for (int i = 0; i < 6; i++) {
        int place = i / 2;
        pn_vec probe = {bounds.min.x + pn_box_size(bounds).x * place / 2,
                        i % 2 ? bounds.min.y : bounds.max.y};
        is_near[i % 2] = is_near[i % 2] || pn_cost_at(self->grid->costmap,
                                                      pn_to_world(&body, probe)) >= PN_COST_LETHAL;
    }
    return is_near[0] && is_near[1];
}

// The finest steps are for where there is no way round: at the two ends, and in narrow passages.
static void set_level(const search *self, node *at, pn_pose_cost cost)
{
    double margin = self->grid->costmap->margin;
    double size = self->body->footprint.reach + self->radius;
    bool is_at_an_end = pn_distance(at->pose.at, self->query->start->pose.at) < size ||
                        (self->query->target.is_exact &&
                         pn_distance(at->pose.at, self->query->target.pose.at) < size);
    bool is_tight =
        cost.solid_clearance < margin / 2 && (is_at_an_end || is_in_passage(self, at->pose));
    at->level = is_tight ? LEVELS - 1 : cost.clearance < 0.99 * margin;
    at->clearance = (float)cost.solid_clearance;
    at->is_measured = true;
}

static bool is_empty(pn_arc arc)
{
    return arc.length == 0 && arc.turn == 0;
}

static double word_cost(const search *self, pn_arc before, const pn_word *word)
{
    double cost = 0;
    for (const pn_arc *arc = word->arcs; arc < word->arcs + PN_COUNT(word->arcs); arc++) {
        if (arc->length < 0 && self->body->max_reverse_speed == 0)
            return INFINITY;
        if (is_empty(*arc))
            continue;
        cost += motion_cost(self, before, *arc);
        before = *arc;
    }
    return cost;
}

static void try_word(search *self, uint32_t index, const pn_word *word, double cost)
{
    const node *from = &self->own->nodes.items[index];
    pn_pose pose = from->pose;
    pn_pose_cost end = {.solid_clearance = from->clearance};
    for (size_t i = 0; i < PN_COUNT(word->arcs) && cost < self->best; i++) {
        cost += surcharge(self, pose, word->arcs[i], self->best - cost, &end);
        pose = pn_along_arc(pose, word->arcs[i], 1);
    }
    if (cost >= self->best || !may_leave(self, index, word->arcs[is_empty(word->arcs[0])]))
        return;
    self->best = cost;
    self->last = index;
    self->word = *word;
    self->has_path = self->ends_exactly = true;
}

static int list_words(const search *self, pn_pose from, pn_word words[3 * PN_MAX_WORDS])
{
    const pn_pose_target *target = &self->query->target;
    bool has_heading = target->heading_tolerance < PN_PI;
    bool spins = self->body->drive != PN_CAR;
    int count = has_heading ? pn_words_to_pose(from, target->pose, self->radius, words) : 0;
    if (has_heading && !spins)
        return count;
    int first = count;
    count += pn_words_to_point(from, target->pose.at, self->radius, words + count);
    if (spins)
        count += pn_words_to_point(from, target->pose.at, 0, words + count);
    for (int i = first; i < count && has_heading; i++)
        words[i].arcs[2].turn =
            pn_wrap(target->pose.heading - from.heading - words[i].arcs[0].turn);
    return count;
}

static bool is_near_target(const search *self, const node *at)
{
    return pn_distance(at->pose.at, self->query->target.pose.at) <
           3 * (self->radius + self->body->footprint.reach);
}

// What it costs to get to the target's pose with no obstacles. The grid knows nothing of headings.
static double open_space_cost(const search *self, const node *from)
{
    pn_word words[3 * PN_MAX_WORDS];
    double least = INFINITY;
    for (int i = list_words(self, from->pose, words); i-- > 0;)
        least = pn_min(least, word_cost(self, from->arc, &words[i]));
    return isfinite(least) ? least : 0;
}

// Adds the map's costs, and improves the estimate. Returns whether the node is still next in line.
static bool measure(search *self, uint32_t index)
{
    node *at = &self->own->nodes.items[index];
    const node *from = &self->own->nodes.items[at->parent];
    pn_pose_cost end = {.solid_clearance = from->clearance};
    double extra = surcharge(self, from->pose, at->arc, INFINITY, &end);
    if (isinf(extra))
        return false;
    set_level(self, at, end);
    at->cost += (float)extra;
    const pn_pose_target *target = &self->query->target;
    float estimate = at->estimate;
    if (target->is_exact && target->heading_tolerance < PN_PI && is_near_target(self, at))
        at->estimate = (float)pn_max(estimate, open_space_cost(self, at));
    bool is_next = extra == 0 && at->estimate == estimate;
    if (!is_next)
        push(self, index);
    return is_next;
}

// The analytic expansion: the cheapest words from the node to the target itself.
static void try_words(search *self, uint32_t index)
{
    const node *from = &self->own->nodes.items[index];
    pn_word words[3 * PN_MAX_WORDS];
    double costs[3 * PN_MAX_WORDS];
    int count = list_words(self, from->pose, words);
    for (int i = 0; i < count; i++)
        costs[i] = from->cost + word_cost(self, from->arc, &words[i]);
    for (int tried = 0; tried < WORDS_TRIED && count > 0; tried++) {
        int cheapest = 0;
        for (int i = 1; i < count; i++)
            cheapest = costs[i] < costs[cheapest] ? i : cheapest;
        try_word(self, index, &words[cheapest], costs[cheapest]);
        costs[cheapest] = INFINITY;
    }
}

// A node within the tolerances ends a path too, but an exact end is worth a stop more.
static void try_target(search *self, uint32_t index)
{
    const node *at = &self->own->nodes.items[index];
    const pn_pose_target *target = &self->query->target;
    double distance = pn_distance(at->pose.at, target->pose.at);
    double cost =
        at->cost + (target->is_exact ? distance + STOP_COST * self->body->footprint.reach : 0);
    if (distance <= target->tolerance && cost < self->best && index > 0 &&
        fabs(pn_wrap(at->pose.heading - target->pose.heading)) <= target->heading_tolerance) {
        self->best = cost;
        self->last = index;
        self->word = (pn_word){0};
        self->has_path = true;
        self->ends_exactly = false;
    }
    bool is_in_sight =
        at->estimate < 1.1 * distance && self->own->closed.count % FAR_WORDS_EVERY == 0;
    if (target->is_exact && (is_near_target(self, at) || is_in_sight))
        try_words(self, index);
}

static bool trace_back(const search *self)
{
    pn_hybrid_astar *own = self->own;
    size_t count = 0;
    for (uint32_t index = self->last; index > 0; index = own->nodes.items[index].parent)
        count++;
    own->exhausted |= !PN_RESERVE(own->arcs, count + PN_COUNT(self->word.arcs));
    if (own->exhausted)
        return false;
    own->arcs.count = count;
    for (uint32_t index = self->last; index > 0; index = own->nodes.items[index].parent)
        own->arcs.items[--count] = own->nodes.items[index].arc;
    for (size_t i = 0; i < PN_COUNT(self->word.arcs); i++)
        if (!is_empty(self->word.arcs[i]))
            own->arcs.items[own->arcs.count++] = self->word.arcs[i];
    own->ends_exactly = self->ends_exactly;
    return true;
}

// A robot that is under way has an arc before its first, so that stopping has its cost.
static bool begin(search *self)
{
    pn_hybrid_astar *own = self->own;
    const pn_motion *motion = self->query->start;
    node start = {pn_body_pose(motion), .arc.length = pn_body_velocity(motion).x};
    own->nodes.count = own->open.count = 0;
    pn_hash_set_free(&own->closed);
    if (!pn_astar_run(self->grid, self->query->target.pose.at, start.pose.at, self->best))
        return false;
    start.estimate = (float)pn_astar_cost_from_start(self->grid, start.pose.at, INFINITY);
    pn_placed body = pn_place(&self->body->footprint, start.pose);
    set_level(self, &start, pn_cost_of_pose(self->grid->costmap, &body));
    start.cell_level = start.level;
    own->exhausted |= !PN_PUSH(own->nodes, start);
    if (own->exhausted)
        return false;
    push(self, 0);
    return true;
}

bool pn_hybrid_astar_run(pn_hybrid_astar *own, pn_astar *grid, const pn_pose_query *query)
{
    const pn_body *body = query->body;
    search self = {own, grid, query, body, pn_planning_radius(body), .best = query->budget};
    self.weight = (float)HEURISTIC_WEIGHT;
    self.next_doubling = FIRST_DOUBLING;
    for (int level = 0; level < LEVELS; level++) {
        double turn =
            pn_clamp(step_at(&self, level) / self.radius, turn_at(level) / 3, turn_at(level));
        self.bins[level] = (uint32_t)lround(2 * PN_PI / turn);
    }
    if (body->max_reverse_speed > 0)
        self.reverse_cost = REVERSE_COST * sqrt(body->max_speed / body->max_reverse_speed);
    if (!begin(&self))
        return false;
    while (own->open.count > 0 && own->nodes.count < query->most_nodes && !own->exhausted) {
        pn_queued next = pn_dequeue(&own->open);
        const node *at = &own->nodes.items[next.node];
        if (self.has_path && next.priority >= self.best)
            break;
        uint64_t cell = cell_of(&self, at);
        if (at->cost + at->estimate >= self.best || pn_hash_set_has(&own->closed, cell) ||
            (!at->is_measured && !measure(&self, next.node)))
            continue;
        try_target(&self, next.node);
        own->exhausted |= !pn_hash_set_add(&own->closed, cell);
        expand(&self, next.node);
        if (own->closed.count == self.next_doubling)
            raise_weight(&self);
    }
    return self.has_path && trace_back(&self);
}
