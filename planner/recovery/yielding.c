#include "planner/recovery/yielding.h"

#include "planner/local/local_planner.h"
#include "planner/recovery/progress_checker.h"
#include "planner/strategies/strategy.h"

// Lengths are in robot radii. The unit of time is what it takes to start and to cover one radius.

// Something this near, centre to centre, may be what holds the robot up. A passing place this far
// from the others' paths is as good as any.
static const double NEAR = 5;

// The timeouts with and without priority, and the share by which they grow at random.
static const double LONG_TIMEOUT = 12, SHORT_TIMEOUT = 3, RANDOM_SHARE = 0.7;

// How far off the passing place may lie, and how much further each time that the robot yields
// again.
static const double REACH_GROWTH = 3;

// What the cost of getting there weighs against the room at a passing place.
static const double COST_WEIGHT = 0.125;

// It waits there for up to the first, and after the second it forgets that it has yielded.
static const double LONGEST_WAIT = 3;
static const double FORGET_AFTER = 40;

enum {
    PLACES_TRIED = 96
};

static double seconds(const pn_situation *in, double count)
{
    return count * pn_start_time(&in->config->body);
}

bool pn_yielding_init(pn_yielding *yielding, const pn_planner_config *config)
{
    yielding->random = pn_random_create(config->seed, config->stream);
    if (yielding->random)
        yielding->timeout_share = pn_random_uniform(yielding->random);
    return yielding->random != NULL;
}

// NULL if none is near.
static const pn_track *nearest_track(const pn_situation *in)
{
    const pn_tracks *tracks = &in->perception->tracks;
    const pn_track *nearest = NULL;
    double least = pn_radii(in, NEAR);
    for (size_t i = 0; i < tracks->count; i++) {
        double distance = pn_distance(tracks->all.items[i].disc.at, pn_here(in));
        if (distance < least) {
            least = distance;
            nearest = &tracks->all.items[i];
        }
    }
    return nearest;
}

bool pn_is_near_traffic(const pn_situation *in)
{
    return nearest_track(in) != NULL;
}

// Of two robots that are bound in opposite directions, exactly one has it. The line between the two
// groups is slanted, so that no corridor of an ordinary map runs along it.
static bool has_priority(const pn_situation *in)
{
    return pn_dot(pn_sub(in->aim, pn_here(in)), pn_direction(PN_PI / 5)) > 0;
}

bool pn_yielding_is_due(pn_yielding *yielding, const pn_situation *in)
{
    if (pn_distance(yielding->spot, pn_here(in)) > pn_radii(in, PN_SPOT_RADIUS)) {
        yielding->spot = pn_here(in);
        yielding->held_since = in->now.time;
    }
    double timeout = (has_priority(in) ? LONG_TIMEOUT : SHORT_TIMEOUT) *
                     (1 + RANDOM_SHARE * yielding->timeout_share);
    return in->now.time > yielding->held_since + seconds(in, timeout) && pn_is_near_traffic(in);
}

// A place is good if it is off the tracks' predicted paths. A track that is held up wants to come
// the way that the robot came, whatever its velocity says.
static double worth_of(const pn_situation *in, pn_vec place, double reach)
{
    const pn_tracks *tracks = &in->perception->tracks;
    double room = reach;
    double aside = pn_radii(in, NEAR);
    for (size_t i = 0; i < tracks->count; i++) {
        pn_vec at = tracks->all.items[i].disc.at;
        pn_vec later = pn_track_at(&tracks->all.items[i], in->now.time + seconds(in, NEAR));
        room = pn_min(room, pn_segment_distance(at, later, place));
        pn_vec towards = pn_sub(pn_here(in), at);
        double distance = pn_length(towards);
        if (distance > 0 && distance < pn_radii(in, NEAR))
            aside = pn_min(aside, pn_segment_distance(
                                      at, pn_step(at, towards, 1 + 2 * reach / distance), place));
    }
    double cost = pn_cost_between(in, pn_here(in), place, INFINITY);
    return aside + room / 2 - COST_WEIGHT * (cost - pn_distance(pn_here(in), place));
}

static pn_choice choose_place(pn_yielding *yielding, const pn_situation *in)
{
    double reach = pn_radii(in, REACH_GROWTH * (yielding->yields + 1));
    double best = -INFINITY;
    pn_target target = {.next = in->aim, .arrival = PN_STOP};
    for (int i = 0; i < PLACES_TRIED; i++) {
        pn_vec way = pn_direction(2 * PN_PI * pn_random_uniform(yielding->random));
        double distance = reach * (0.3 + 0.7 * pn_random_uniform(yielding->random));
        pn_vec place = pn_step(pn_here(in), way, distance);
        double worth = worth_of(in, place, reach);
        if (worth > best) {
            best = worth;
            target.at = target.beyond = place;
        }
    }
    return pn_choose_leg(in, PN_OBSTACLE, &target, isfinite(best) ? 1 : 0);
}

pn_choice pn_yield(pn_yielding *yielding, const pn_situation *in)
{
    if (in->now.time > yielding->yielded_at + seconds(in, FORGET_AFTER))
        yielding->yields = 0;
    yielding->yielded_at = in->now.time;
    yielding->held_since = in->now.time + PN_PI / in->config->body.max_turn_rate;
    pn_costmap_clear_zones(&in->strategy->costmap);
    pn_choice choice = choose_place(yielding, in);
    // Two robots with the same timeout would yield in step for ever.
    if (++yielding->yields % 3 == 0)
        yielding->timeout_share = pn_random_uniform(yielding->random);
    const pn_disc_estimate *other = &nearest_track(in)->disc;
    choice.blocked = pn_bearings_of(in, (pn_disc){other->at, other->radius});
    return choice;
}

double pn_yielding_wait(pn_yielding *yielding, const pn_situation *in)
{
    double wait = seconds(in, LONGEST_WAIT) * pn_random_uniform(yielding->random) *
                  pn_min(yielding->yields, 3);
    yielding->held_since = in->now.time + wait;
    return wait;
}
