// The simulation: the clock that the robots share, and the public calls.
#include "base/error.h"
#include "base/number.h"
#include "src/coordinator/inspect.h"
#include "src/coordinator/narrow_phase.h"
#include "src/coordinator/people.h"
#include "src/coordinator/robot_setup.h"
#include "src/coordinator/trips.h"

#include <stdlib.h>
#include <string.h>

// Hertz. However slow the sensors, the planner reviews its leg and speed at least this often.
static const double LEAST_CONTROL_RATE = 20;

// Seconds.
static const double LEAST_PERIOD = 0.001, MOST_PERIOD = 1;

struct pn_sim {
    const pn_scenario *scenario; // the caller's, or the copy in `trips`
    pn_trips trips;
    pn_observers observers;
    pn_mover_state movers;
    pn_people people;
    pn_broad_phase broad_phase;
    double control_rate;
    bool is_mapping; // for the robots that have controllers
    long tick;
    bool has_sensed; // for this tick
    int robot_count;
    pn_robot robots[];
};

// A whole multiple of the fastest sensor's rate.
static double control_rate(const pn_scenario *scenario)
{
    double rate = 0;
    for (size_t i = 0; i < scenario->robots.count; i++) {
        const pn_robot_spec *robot = &scenario->robots.items[i];
        rate = pn_max(rate, robot->sonar.count ? robot->sonar.rate : 0);
        rate = pn_max(rate, robot->lidar.beams ? robot->lidar.rate : 0);
    }
    return rate * ceil(LEAST_CONTROL_RATE / rate);
}

// `controller` is NULL for the planner.
static bool start_robot(pn_sim *sim, int robot, const pn_controller *controller, pn_error *error)
{
    pn_robot *own = &sim->robots[robot];
    bool is_made =
        controller && !sim->is_mapping
            ? pn_robot_init_unmapped(own, sim->scenario, robot, &sim->observers)
            : pn_robot_init(own, sim->scenario, robot, 1 / sim->control_rate, &sim->observers);
    if (!is_made)
        return pn_fail_memory(error);
    return !controller || pn_sim_control(sim, robot, controller, error);
}

// Follows the start of the robots.
static bool start_surroundings(pn_sim *sim, pn_error *error)
{
    const pn_scenario *scenario = sim->scenario;
    sim->observers.monitors = pn_monitors_create(scenario, &sim->movers, pn_transition_table());
    if (!sim->observers.monitors || !pn_movers_init(&sim->movers, &scenario->world) ||
        !pn_broad_phase_init(&sim->broad_phase, &sim->movers, sim->robots, sim->robot_count))
        return pn_fail_memory(error);
    return pn_people_start(&sim->people, scenario, &sim->movers, error);
}

static void free_run(pn_sim *sim)
{
    for (int i = 0; i < sim->robot_count; i++)
        pn_robot_free(&sim->robots[i]);
    pn_broad_phase_free(&sim->broad_phase);
    pn_movers_free(&sim->movers);
    pn_monitors_free(sim->observers.monitors);
}

// Leaves the watchers and the settings.
static void clear(pn_sim *sim)
{
    free_run(sim);
    sim->observers.monitors = NULL;
    memset(sim->robots, 0, sim->robot_count * sizeof(pn_robot));
    sim->tick = 0;
    sim->has_sensed = false;
}

pn_sim *pn_sim_create(const pn_scenario *scenario, pn_error *error)
{
    pn_sim *sim = calloc(1, sizeof *sim + scenario->robots.count * sizeof(pn_robot));
    if (!sim) {
        pn_fail_memory(error);
        return NULL;
    }
    sim->scenario = scenario;
    sim->control_rate = control_rate(scenario);
    sim->is_mapping = true;
    sim->robot_count = (int)scenario->robots.count;
    bool ready = true;
    for (int i = 0; ready && i < sim->robot_count; i++)
        ready = start_robot(sim, i, scenario->controller, error);
    if (ready && start_surroundings(sim, error))
        return sim;
    pn_sim_free(sim);
    return NULL;
}

void pn_sim_free(pn_sim *sim)
{
    if (!sim)
        return;
    free_run(sim);
    pn_people_free(&sim->people);
    pn_trips_free(&sim->trips);
    free(sim);
}

bool pn_sim_reset(pn_sim *sim, pn_error *error)
{
    pn_controller *controllers = calloc(sim->robot_count, sizeof *controllers);
    if (!controllers)
        return pn_fail_memory(error);
    for (int i = 0; i < sim->robot_count; i++)
        controllers[i] = sim->robots[i].user.controller;
    clear(sim);
    for (int i = 0; i < sim->observers.sample_count; i++)
        sim->observers.samples[i].next = 0;
    bool ready = true;
    for (int i = 0; ready && i < sim->robot_count; i++)
        ready = start_robot(sim, i, controllers[i].decide ? &controllers[i] : NULL, error);
    free(controllers);
    return ready && start_surroundings(sim, error);
}

static bool has_robot(const pn_sim *sim, int robot)
{
    return robot >= 0 && robot < sim->robot_count;
}

static bool check_robot(const pn_sim *sim, int robot, pn_error *error)
{
    return has_robot(sim, robot) ||
           pn_fail(error, "there is no robot %d among %d, counted from 0", robot, sim->robot_count);
}

bool pn_sim_reset_with(pn_sim *sim, uint64_t seed, int robot, const double start[3],
                       const double goal[3], pn_error *error)
{
    if (!check_robot(sim, robot, error) ||
        !pn_trips_change(&sim->trips, sim->scenario, seed, robot, start, goal, error))
        return false;
    sim->scenario = &sim->trips.scenario;
    return pn_sim_reset(sim, error);
}

bool pn_sim_set_period(pn_sim *sim, double period, pn_error *error)
{
    if (!(period >= LEAST_PERIOD && period <= MOST_PERIOD))
        return pn_fail(error, "the control period must be from %s to %s s",
                       pn_numeral_brief(LEAST_PERIOD).text, pn_numeral_brief(MOST_PERIOD).text);
    sim->control_rate = 1 / period;
    return pn_sim_reset(sim, error);
}

bool pn_sim_set_mapping(pn_sim *sim, bool is_on, pn_error *error)
{
    sim->is_mapping = is_on;
    return pn_sim_reset(sim, error);
}

bool pn_sim_control(pn_sim *sim, int robot, const pn_controller *controller, pn_error *error)
{
    if (!check_robot(sim, robot, error))
        return false;
    if (sim->tick > 0)
        return pn_fail(error, "a controller must be given before the first step");
    pn_robot *own = &sim->robots[robot];
    pn_robot_info info = {robot, .period = 1 / sim->control_rate, .seed = sim->scenario->seed};
    if (!pn_user_controller_start(&own->user, controller, own->spec, info, error))
        return false;
    own->source = PN_FROM_CONTROLLER;
    own->maps = sim->is_mapping;
    return true;
}

static void keep_order(void *self, const pn_observation *seen, pn_order *order)
{
    (void)self, (void)seen, (void)order;
}

bool pn_sim_take_control(pn_sim *sim, int robot, pn_error *error)
{
    const pn_controller outside = {
        .version = PN_API_VERSION, .name = "outside", .decide = keep_order};
    return pn_sim_control(sim, robot, &outside, error);
}

static bool has_controller(const pn_sim *sim, int robot)
{
    return has_robot(sim, robot) && sim->robots[robot].user.controller.decide;
}

pn_order *pn_sim_order(pn_sim *sim, int robot)
{
    return has_controller(sim, robot) ? &sim->robots[robot].user.order : NULL;
}

pn_observer_mark pn_sim_observer_mark(const pn_sim *sim)
{
    const pn_observers *observers = &sim->observers;
    return (pn_observer_mark){sim->tick == 0, observers->transition_count, observers->sample_count};
}

void pn_sim_drop_observers(pn_sim *sim, pn_observer_mark since)
{
    sim->observers.transition_count = since.transition_count;
    sim->observers.sample_count = since.sample_count;
}

bool pn_sim_watch_transitions(pn_sim *sim, pn_transition_fn *watcher, void *user)
{
    pn_observers *observers = &sim->observers;
    if (sim->tick > 0 || observers->transition_count == PN_MAX_WATCHERS)
        return false;
    observers->transitions[observers->transition_count++] =
        (struct pn_transition_watcher){watcher, user};
    return true;
}

bool pn_sim_watch_samples(pn_sim *sim, double rate, pn_sample_fn *watcher, void *user)
{
    pn_observers *observers = &sim->observers;
    if (sim->tick > 0 || observers->sample_count == PN_MAX_WATCHERS ||
        !(rate > 0 && isfinite(rate)))
        return false;
    observers->samples[observers->sample_count++] =
        (struct pn_sample_watcher){watcher, user, rate, 0};
    return true;
}

// A sensor pings at the first tick at or after each of its own instants.
static bool is_due(const pn_sim *sim, const pn_rangefinder *finder)
{
    double pings_a_tick = finder->rate / sim->control_rate;
    return floor((double)sim->tick * pings_a_tick + PN_SAME_TIME) >
           floor((double)(sim->tick - 1) * pings_a_tick + PN_SAME_TIME);
}

// A robot whose run has ended uses all its sensors.
static void scan(pn_sim *sim, int index)
{
    pn_robot *robot = &sim->robots[index];
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        const pn_rangefinder *finder = &robot->finders[sensor];
        if (finder->scan.count == 0 || (pn_robot_is_running(robot) && !is_due(sim, finder)))
            continue;
        pn_surroundings around =
            pn_broad_phase_around(&sim->broad_phase, index, finder->scan.range);
        pn_robot_sense(robot, (pn_sensor)sensor, &around);
    }
}

// The start of the tick, or the end of the last robot's run.
static double present(const pn_sim *sim)
{
    double time = 0;
    for (int i = 0; i < sim->robot_count; i++)
        time = pn_max(time, sim->robots[i].state.time);
    return time;
}

// All sense before any moves, so that the order of the robots changes nothing.
static bool sense(pn_sim *sim, pn_error *error)
{
    if (sim->has_sensed)
        return true;
    if (!pn_broad_phase_gather(&sim->broad_phase, present(sim), 1 / sim->control_rate))
        return pn_fail_memory(error);
    sim->has_sensed = true;
    for (int i = 0; i < sim->robot_count; i++) {
        pn_robot *robot = &sim->robots[i];
        robot->user.is_due = true;
        if (pn_robot_is_running(robot) && robot->source != PN_FROM_NOWHERE)
            scan(sim, i);
    }
    return true;
}

static void take_last_scan(pn_sim *sim, int index)
{
    pn_robot *robot = &sim->robots[index];
    if (pn_robot_is_running(robot) || robot->has_last_scan)
        return;
    robot->has_last_scan = true;
    scan(sim, index);
}

const pn_observation *pn_sim_observe(pn_sim *sim, int robot, pn_error *error)
{
    if (!has_controller(sim, robot)) {
        pn_fail(error, "there is no robot %d with a controller", robot);
        return NULL;
    }
    if (!sense(sim, error))
        return NULL;
    take_last_scan(sim, robot);
    return pn_robot_observe(&sim->robots[robot]);
}

// A sample that is due at a robot's transition is left to the transition's own.
static void take_samples(pn_sim *sim, struct pn_sample_watcher *watcher, double until)
{
    for (;; watcher->next++) {
        double time = (double)watcher->next / watcher->rate;
        if (time >= until - PN_SAME_TIME)
            return;
        for (int i = 0; i < sim->robot_count; i++) {
            const pn_robot *robot = &sim->robots[i];
            if (pn_robot_is_running(robot) && time > robot->switched_at + PN_SAME_TIME) {
                pn_state state = pn_robot_state_at(robot, time);
                watcher->call(&state, watcher->user);
            }
        }
    }
}

static void show_monitors(pn_sim *sim, double from, double to)
{
    for (int i = 0; i < sim->robot_count; i++) {
        const pn_robot *robot = &sim->robots[i];
        if (pn_robot_is_running(robot))
            pn_monitors_take_segment(sim->observers.monitors, i, robot->state.mode, &robot->timed);
    }
    pn_monitors_follow(sim->observers.monitors, from, to);
}

// Plans for the robots whose segments have ended, and moves *now on to the next end of any.
static bool advance(pn_sim *sim, double *now, double until, pn_error *error)
{
    if (*now >= sim->movers.step_end && !pn_people_step(&sim->people, &sim->broad_phase))
        return pn_fail_memory(error);
    double next = pn_next_appearance(&sim->broad_phase, *now, pn_min(until, sim->movers.step_end));
    for (int i = 0; i < sim->robot_count; i++) {
        pn_robot *robot = &sim->robots[i];
        if (pn_robot_is_running(robot) && robot->timed.end == *now &&
            !pn_robot_plan(robot, until, error))
            return false;
    }
    next = pn_first_event(&sim->broad_phase, *now, next);
    show_monitors(sim, *now, next);
    pn_count_discomfort(&sim->broad_phase, *now, next);
    pn_judge_appearances(&sim->broad_phase, next);
    *now = next;
    for (int i = 0; i < sim->observers.sample_count; i++)
        take_samples(sim, &sim->observers.samples[i], *now);
    for (int i = 0; i < sim->robot_count; i++) {
        pn_robot *robot = &sim->robots[i];
        if (pn_robot_is_running(robot) && robot->timed.end == *now)
            pn_robot_drive(robot);
    }
    return true;
}

bool pn_sim_step(pn_sim *sim, pn_error *error)
{
    if (pn_sim_finished(sim))
        return true;
    if (!sense(sim, error))
        return false;
    sim->has_sensed = false;

    // Time is a count of ticks, not a sum of periods, so it gathers no rounding error.
    double now = (double)sim->tick / sim->control_rate;
    double limit = sim->scenario->time_limit;
    double until = pn_min((double)++sim->tick / sim->control_rate, limit);
    while (now < until)
        if (!advance(sim, &now, until, error))
            return false;
    for (int i = 0; until == limit && i < sim->robot_count; i++)
        if (pn_robot_is_running(&sim->robots[i]))
            pn_robot_stop(&sim->robots[i], PN_TIME_UP);
    return true;
}

bool pn_sim_step_many(pn_sim *const *sims, size_t count, pn_error *error)
{
    for (size_t i = 0; i < count; i++) {
        if (!pn_sim_step(sims[i], error) || !sense(sims[i], error))
            return false;
        for (int robot = 0; robot < sims[i]->robot_count; robot++)
            take_last_scan(sims[i], robot);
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
        if (pn_robot_is_running(&sim->robots[i]))
            return false;
    return true;
}

int pn_sim_robot_count(const pn_sim *sim)
{
    return sim->robot_count;
}

const char *pn_sim_robot_name(const pn_sim *sim, int robot)
{
    return has_robot(sim, robot) ? sim->robots[robot].spec->name : NULL;
}

const pn_state *pn_sim_state(const pn_sim *sim, int robot)
{
    return has_robot(sim, robot) ? &sim->robots[robot].state : NULL;
}

const pn_summary *pn_sim_summary(const pn_sim *sim, int robot)
{
    return has_robot(sim, robot) ? &sim->robots[robot].summary : NULL;
}

const pn_readings *pn_sim_readings(const pn_sim *sim, int robot, pn_sensor sensor)
{
    bool exists = has_robot(sim, robot) && (unsigned)sensor < PN_SENSORS;
    return exists ? &sim->robots[robot].readouts[sensor].readings : NULL;
}

const char *pn_sim_controller_name(const pn_sim *sim, int robot)
{
    return sim->robots[robot].user.controller.name;
}

int pn_sim_verdict_count(const pn_sim *sim)
{
    return pn_monitors_count(sim->observers.monitors);
}

const pn_verdict *pn_sim_verdict(const pn_sim *sim, int robot, int index)
{
    bool exists = (robot == PN_ANY_ROBOT || has_robot(sim, robot)) && index >= 0 &&
                  index < pn_sim_verdict_count(sim);
    return exists ? pn_monitors_verdict(sim->observers.monitors, robot, index) : NULL;
}

bool pn_sim_passed(const pn_sim *sim)
{
    for (int i = 0; i < pn_sim_verdict_count(sim); i++)
        if (pn_sim_verdict(sim, PN_ANY_ROBOT, i)->breached)
            return false;
    return pn_sim_finished(sim);
}

const pn_scenario *pn_sim_scenario(const pn_sim *sim)
{
    return sim->scenario;
}

bool pn_sim_is_varied(const pn_sim *sim)
{
    return sim->scenario == &sim->trips.scenario;
}

const pn_mover_state *pn_sim_movers(const pn_sim *sim)
{
    return &sim->movers;
}

double pn_sim_period(const pn_sim *sim)
{
    return 1 / sim->control_rate;
}

const pn_map *pn_sim_map(const pn_sim *sim, int robot)
{
    return has_robot(sim, robot) ? &sim->robots[robot].perception.map : NULL;
}

const pn_scan *pn_sim_scan(const pn_sim *sim, int robot, pn_sensor sensor)
{
    const pn_scan *scan = &sim->robots[robot].finders[sensor].scan;
    return scan->count > 0 ? scan : NULL;
}

pn_path_view pn_sim_global_path(const pn_sim *sim, int robot)
{
    const pn_global_path *path = &sim->robots[robot].planner.strategy.path;
    return (pn_path_view){path->corners.items, path->corners.count, path->revision};
}

size_t pn_sim_track_count(const pn_sim *sim, int robot)
{
    return sim->robots[robot].perception.tracks.count;
}

pn_track_view pn_sim_track(const pn_sim *sim, int robot, size_t index, double time)
{
    const pn_track *track = &sim->robots[robot].perception.tracks.all.items[index];
    return (pn_track_view){pn_track_at(track, time), track->disc.velocity, track->disc.radius};
}
