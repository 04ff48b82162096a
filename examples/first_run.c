// Builds a scenario in code, steps through it, and reads the robot's pose, sonar and map.
#include <pronav/pronav.h>

#include <stdio.h>

static pn_scenario *build_room(pn_error *error)
{
    pn_draft *draft = pn_draft_create("room");
    pn_draft_set_numbers(draft, "world.bounds", (double[]){0, 0, 10, 8}, 4);
    pn_draft_set_numbers(draft, "world.obstacles.+.circle", (double[]){5, 4, 1}, 3);
    pn_draft_set_points(draft, "world.obstacles.+.polygon", (double[]){6, 1, 8, 1, 7, 2}, 3);
    pn_draft_set_numbers(draft, "robot.start", (double[]){1, 4}, 2);
    pn_draft_set_numbers(draft, "robot.goal", (double[]){9, 4}, 2);
    pn_draft_set_number(draft, "robot.sonar.range", 2.5);
    pn_scenario *scenario = pn_draft_build(draft, error);
    pn_draft_free(draft);
    return scenario;
}

static void print_transition(const pn_transition *transition, void *user)
{
    (void)user;
    printf("%6.2f s  %-18s  %s\n", transition->time, pn_mode_name(transition->to),
           transition->cause);
}

static void draw_map(const pn_map *map)
{
    const char marks[] = {[PN_MAP_UNKNOWN] = ' ',
                          [PN_MAP_FREE] = '.',
                          [PN_MAP_SUSPECT] = '?',
                          [PN_MAP_OCCUPIED] = '#'};
    for (double y = 7.75; y > 0; y -= 0.5) {
        for (double x = 0.125; x < 10; x += 0.25)
            putchar(marks[pn_map_at(map, x, y)]);
        putchar('\n');
    }
}

static bool drive(pn_sim *sim, pn_error *error)
{
    pn_sim_watch_transitions(sim, print_transition, NULL);
    while (!pn_sim_finished(sim))
        if (!pn_sim_step(sim, error))
            return false;

    draw_map(pn_sim_map(sim, 0));
    const pn_state *state = pn_sim_state(sim, 0);
    printf("%s at (%.1f, %.1f), where the sonar reads %.2f m ahead\n",
           pn_outcome_name(pn_sim_summary(sim, 0)->outcome), state->x, state->y,
           pn_sim_readings(sim, 0, PN_SENSOR_SONAR)->ranges[0]);
    return true;
}

int main(void)
{
    pn_error error;
    pn_scenario *scenario = build_room(&error);
    pn_sim *sim = scenario ? pn_sim_create(scenario, &error) : NULL;
    bool ran = sim && drive(sim, &error);
    if (!ran)
        fprintf(stderr, "%s\n", error.message);
    pn_sim_free(sim);
    pn_scenario_free(scenario);
    return ran ? 0 : 2;
}
