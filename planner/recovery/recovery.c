#include "planner/recovery/recovery.h"

#include "planner/local/footprint_safety.h"
#include "planner/local/pose_legs.h"
#include "planner/recovery/yielding.h"
#include "planner/strategies/strategy.h"

// Robot radii. A blocked zone has this radius, and lies this far along the path: just clear of the
// robot's centre.
static const double ZONE_RADIUS = 0.5;
static const double ZONE_AHEAD = 0.9;

// With no path amid traffic, the robot waits for this many times pn_start_time.
static const double WAITING_TIME = 22;

// Robot radii. The robot is at a point within this distance.
static const double AT_POINT = 0.002;

enum {
    PINGS_PER_BEAM = 8 // while it looks around
};

// The look around of a robot that cannot turn.
static pn_choice stand_and_look(const pn_situation *in, double duration)
{
    pn_leg pause = {PN_PAUSE, in->now.motion.pose, pn_here(in), .duration = duration};
    return (pn_choice){PN_DONE, {.smoothing = pause}, .next_target = in->aim};
}

pn_choice pn_look_around(const pn_situation *in, double duration)
{
    const pn_perception *perception = in->perception;
    double pings = pn_max(PINGS_PER_BEAM, 2 * perception->pings_to_converge);
    double turn = perception->beam + perception->gap;
    // With specular reflections and gaps, one pass must find the echoes before a second can free
    // the space between them.
    if (perception->is_specular && perception->gap > PN_NEGLIGIBLE_GAP)
        turn *= 2;
    double rate = pn_min(turn / duration, in->config->body.max_turn_rate);
    double step = pn_min(perception->span, turn) / pings;
    // A wide gap would take very long at that step. Exact cones need only overlap from ping to
    // ping.
    if (perception->pings_to_converge <= 1 && !perception->is_specular)
        step = pn_max(step, pn_min(perception->span / 2, turn / (3 * pings)));
    rate = pn_min(rate, step / in->config->ping_period);
    bool spins = in->config->body.drive != PN_CAR;
    double left = spins ? pn_min(pn_footprint_free_turn(in, turn).extent, turn) : 0;
    double right =
        spins && left < turn ? pn_min(pn_footprint_free_turn(in, -turn).extent, turn) : 0;
    if (pn_max(left, right) < turn / pings)
        return stand_and_look(in, pn_max(duration, pings * in->config->ping_period));
    turn = left >= right ? left : -right;
    pn_pose pose = in->now.motion.pose;
    return (pn_choice){
        PN_DONE, {.smoothing = pn_spin_leg(pose, pose.at, turn, rate)}, .next_target = in->aim};
}

static bool goal_is_moving(const pn_situation *in)
{
    return pn_length(in->now.goal_velocity) > 0;
}

// A* may find no path to a goal that is in sight. The line to it must then be blocked, or the same
// leg would be tried for ever.
static pn_vec point_ahead(const pn_situation *in, double distance)
{
    if (pn_update_path(in))
        return pn_path_point(&in->strategy->path, distance);
    return pn_step(pn_here(in), pn_direction(pn_bearing(pn_here(in), in->aim)),
                   pn_min(distance, pn_distance(pn_here(in), in->aim)));
}

// A path may step over a small zone, from one node's far cell to the next one's.
static void block(pn_strategy_state *strategy, pn_disc zone)
{
    pn_costmap *costmap = &strategy->costmap;
    for (size_t i = 0; i < costmap->blocked_zones.count; i++) {
        const pn_disc *other = &costmap->blocked_zones.items[i];
        if (pn_distance(other->centre, zone.centre) < other->radius / 2)
            zone.radius = pn_max(zone.radius, other->radius + costmap->map->cell / 2);
    }
    pn_costmap_block_zone(costmap, zone);
    pn_discard_path(strategy);
}

void pn_block_stopping_point(const pn_situation *in)
{
    const pn_manoeuvre *manoeuvre = in->now.manoeuvre;
    if (!pn_uses_poses(in->strategy) || pn_is_near_traffic(in))
        return;
    double wanted = pn_radii(in, ZONE_RADIUS);
    pn_free_way way = pn_footprint_free_length(in, manoeuvre, &in->now.motion, wanted);
    if (way.extent < wanted)
        block(in->strategy, (pn_disc){way.blocker, in->perception->map.cell / 2});
}

pn_answer pn_block_path(const pn_situation *in)
{
    pn_strategy_state *strategy = in->strategy;
    if (pn_is_near_traffic(in) || (!pn_uses_map(strategy) && goal_is_moving(in)))
        return PN_KEEP;
    if (!pn_uses_map(strategy))
        return PN_FAILED;
    pn_disc zone = {point_ahead(in, pn_radii(in, ZONE_AHEAD)), pn_radii(in, ZONE_RADIUS)};
    if (pn_uses_poses(strategy) && strategy->poses.poses.count > 0) {
        zone.radius = in->perception->map.cell / 2;
        // A manoeuvre of many short moves may go on, unless it has come back to the same place.
        bool is_cycle = pn_distance(strategy->last_stuck_at, pn_here(in)) < pn_radii(in, AT_POINT);
        strategy->last_stuck_at = pn_here(in);
        if (!pn_find_path_blocker(in, &zone.centre) && !is_cycle)
            return PN_KEEP;
    }
    block(strategy, zone);
    return PN_DONE;
}

static bool has_path_from(const pn_situation *in, pn_vec start)
{
    pn_strategy_state *strategy = in->strategy;
    pn_costmap_refresh(&strategy->costmap, start, (pn_disc){in->aim, in->config->goal_tolerance});
    return pn_astar_run_coarsely(&strategy->astar, start, in->aim);
}

pn_choice pn_backtrack(pn_backtrack_trail *trail, const pn_situation *in)
{
    if (goal_is_moving(in)) {
        pn_costmap_clear_zones(&in->strategy->costmap);
        return (pn_choice){.answer = PN_KEEP};
    }
    pn_vec point;
    if (pn_has_traffic(in->perception) || pn_uses_poses(in->strategy) ||
        !pn_backtrack_next(trail, pn_radii(in, AT_POINT), &point) ||
        !has_path_from(in, trail->points.items[0]))
        return (pn_choice){.answer = PN_FAILED};
    pn_manoeuvre back = pn_spin_towards(in->now.motion.pose, in->config->body.max_turn_rate, point,
                                        pn_max(in->config->gain, 2));
    return (pn_choice){PN_NEEDS_SMOOTHING, back, PN_STOP_EXACT, .next_target = in->aim};
}

// It forgets first what may have moved on, and next how sure it was of the rest.
pn_choice pn_clear_map(pn_map *map, const pn_situation *in, int clearings)
{
    bool has_traffic = pn_has_traffic(in->perception);
    // A footprint's zones mark what it could not see from where it was. It may have seen more
    // since.
    bool has_zones = pn_uses_poses(in->strategy) && in->strategy->costmap.blocked_zones.count > 0;
    bool is_exact = !has_traffic && in->perception->pings_to_converge <= 1;
    if (is_exact && !has_zones)
        return (pn_choice){.answer = PN_FAILED};
    pn_map_forget(map, clearings == 1 && !is_exact);
    pn_costmap_clear_zones(&in->strategy->costmap);
    return pn_look_around(in, has_traffic ? WAITING_TIME * pn_start_time(&in->config->body) : 0);
}
