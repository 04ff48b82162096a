// The simulation: the clock that the robots share, and the public calls.
#include "base/error.h"
#include "src/coordinator/inspect.h"
#include "src/coordinator/robot.h"

#include <stdlib.h>

// Hertz. However slow the sonar, the planner reviews its leg and speed at least this often.
static const double LEAST_CONTROL_RATE = 20;

struct pn_sim {
    const pn_scenario *scenario;
    pn_audience audience;
    double control_rate;
    long ticks_per_ping;
    long tick;
    int robot_count;
    pn_robot robots[];
};

pn_sim *pn_sim_create(const pn_scenario *scenario, pn_error *error)
{
    pn_sim *sim = calloc(1, sizeof *sim + scenario->robots.count * sizeof(pn_robot));
    if (!sim) {
        pn_fail_memory(error);
        return NULL;
    }
    double ping_rate = scenario->robots.items[0].sonar.rate;
    sim->scenario = scenario;
    sim->ticks_per_ping = (long)ceil(LEAST_CONTROL_RATE / ping_rate);
    sim->control_rate = ping_rate * (double)sim->ticks_per_ping;
    sim->robot_count = (int)scenario->robots.count;
    for (int i = 0; i < sim->robot_count; i++)
        if (!pn_robot_init(&sim->robots[i], scenario, i, 1 / sim->control_rate, &sim->audience)) {
            pn_fail_memory(error);
            pn_sim_free(sim);
            return NULL;
        }
    return sim;
}

void pn_sim_free(pn_sim *sim)
{
    for (int i = 0; sim && i < sim->robot_count; i++)
        pn_robot_free(&sim->robots[i]);
    free(sim);
}

bool pn_sim_watch_transitions(pn_sim *sim, pn_transition_fn *watcher, void *user)
{
    pn_audience *audience = &sim->audience;
    if (sim->tick > 0 || audience->transition_count == PN_MAX_WATCHERS)
        return false;
    audience->transitions[audience->transition_count++] =
        (struct pn_transition_watcher){watcher, user};
    return true;
}

bool pn_sim_watch_samples(pn_sim *sim, double rate, pn_sample_fn *watcher, void *user)
{
    pn_audience *audience = &sim->audience;
    if (sim->tick > 0 || audience->sample_count == PN_MAX_WATCHERS || !(rate > 0 && isfinite(rate)))
        return false;
    audience->samples[audience->sample_count++] = (struct pn_sample_watcher){watcher, user, rate};
    return true;
}

static bool is_running(const pn_robot *robot)
{
    return robot->summary.outcome == PN_RUNNING;
}

bool pn_sim_step(pn_sim *sim, pn_error *error)
{
    if (sim->tick % sim->ticks_per_ping == 0)
        for (int i = 0; i < sim->robot_count; i++)
            if (is_running(&sim->robots[i]))
                pn_robot_sense(&sim->robots[i]);

    // Time is a count of ticks, not a sum of periods, so it gathers no rounding error.
    double limit = sim->scenario->time_limit;
    double until = pn_min((double)++sim->tick / sim->control_rate, limit);
    for (int i = 0; i < sim->robot_count; i++) {
        pn_robot *robot = &sim->robots[i];
        if (!pn_robot_advance(robot, until, error))
            return false;
        if (until == limit && is_running(robot) && !pn_robot_halt(robot, PN_TIME_UP, error))
            return false;
    }
    return true;
}

bool pn_sim_run(pn_sim *sim, pn_error *error)
{
    while (!pn_sim_finished(sim))
        if (!pn_sim_step(sim, error))
            return false;
    return true;
}

bool pn_sim_finished(const pn_sim *sim)
{
    for (int i = 0; i < sim->robot_count; i++)
        if (is_running(&sim->robots[i]))
            return false;
    return true;
}

int pn_sim_robot_count(const pn_sim *sim)
{
    return sim->robot_count;
}

const char *pn_sim_robot_name(const pn_sim *sim, int robot)
{
    return sim->robots[robot].spec->name;
}

const pn_state *pn_sim_state(const pn_sim *sim, int robot)
{
    return &sim->robots[robot].state;
}

const pn_summary *pn_sim_summary(const pn_sim *sim, int robot)
{
    return &sim->robots[robot].summary;
}

const pn_scenario *pn_sim_scenario(const pn_sim *sim)
{
    return sim->scenario;
}

const pn_map *pn_sim_map(const pn_sim *sim, int robot)
{
    return &sim->robots[robot].senses.map;
}

const pn_scan *pn_sim_scan(const pn_sim *sim, int robot)
{
    return &sim->robots[robot].sonar.scan;
}

pn_route_view pn_sim_route(const pn_sim *sim, int robot)
{
    const pn_route *route = &sim->robots[robot].planner.route;
    return (pn_route_view){route->corners.items, route->corners.count, route->revision};
}
