// Runs a scenario file twice: under pronav's planner, then under the controller of dodger.c, whose
// logs it keeps.
#include <pronav/pronav.h>

#include <stdio.h>

static void print_result(const char *driver, const pn_summary *summary)
{
    printf("%-8s %s after %.1f s and %.1f m\n", driver, pn_outcome_name(summary->outcome),
           summary->time, summary->path_length);
}

static bool race(pn_sim *sim, const char *folder, pn_error *error)
{
    if (!pn_sim_run(sim, error))
        return false;
    print_result("planner", pn_sim_summary(sim, 0));

    if (!pn_sim_reset(sim, error) || !pn_sim_control(sim, 0, &pronav_controller, error) ||
        !pn_sim_record(sim, folder, 20, error))
        return false;
    print_result(pronav_controller.name, pn_sim_summary(sim, 0));
    return true;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("Usage: race SCENE DIR\n", stderr);
        return 2;
    }
    pn_error error;
    pn_scenario *scenario = pn_scenario_load(argv[1], NULL, 0, &error);
    pn_sim *sim = scenario ? pn_sim_create(scenario, &error) : NULL;
    bool ran = sim && race(sim, argv[2], &error);
    if (!ran)
        fprintf(stderr, "%s\n", error.message);
    pn_sim_free(sim);
    pn_scenario_free(scenario);
    return ran ? 0 : 2;
}
