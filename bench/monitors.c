// Usage: bench_monitors SCENE...
// Measures the monitors' share of a run's CPU time. The linker redirects their three entry points
// to the wrappers below, which skip them in every second run. The product has no such switch.
#include "src/monitors/monitors.h"
#include "base/vec.h"

#include <stdio.h>
#include <time.h>

// CPU seconds for each scenario. The quickest run of each kind counts.
static const double BUDGET = 1.5;

static bool monitors_enabled;

// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(pn_monitors_switch) __real_pn_monitors_switch, __wrap_pn_monitors_switch;
__typeof__(pn_monitors_take_segment) __real_pn_monitors_take_segment,
    __wrap_pn_monitors_take_segment;
__typeof__(pn_monitors_follow) __real_pn_monitors_follow, __wrap_pn_monitors_follow;

void __wrap_pn_monitors_switch(pn_monitors *monitors, const pn_transition *transition,
                               const pn_logic *logic)
{
    if (monitors_enabled)
        __real_pn_monitors_switch(monitors, transition, logic);
}

void __wrap_pn_monitors_take_segment(pn_monitors *monitors, int robot, pn_mode mode,
                                     const pn_timed_segment *segment)
{
    if (monitors_enabled)
        __real_pn_monitors_take_segment(monitors, robot, mode, segment);
}

void __wrap_pn_monitors_follow(pn_monitors *monitors, double from, double to)
{
    if (monitors_enabled)
        __real_pn_monitors_follow(monitors, from, to);
}
// NOLINTEND(bugprone-reserved-identifier)

static double cpu_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool measure(const pn_scenario *scenario, double least[2], pn_error *error)
{
    double end = cpu_time() + BUDGET;
    for (int round = 0; round < 4 || cpu_time() < end; round++) {
        monitors_enabled = round % 2;
        double start = cpu_time();
        pn_sim *sim = pn_sim_create(scenario, error);
        bool ran = sim && pn_sim_run(sim, error);
        pn_sim_free(sim);
        if (!ran)
            return false;
        least[monitors_enabled] = pn_min(least[monitors_enabled], cpu_time() - start);
    }
    return true;
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        pn_error error;
        double least[2] = {INFINITY, INFINITY};
        pn_scenario *scenario = pn_scenario_load(argv[i], NULL, 0, &error);
        bool measured = scenario && measure(scenario, least, &error);
        if (measured)
            printf("%-12s %8.3f ms without the monitors, %8.3f ms with them: %4.1f%%\n",
                   scenario->name, 1e3 * least[0], 1e3 * least[1], 100 * (1 - least[0] / least[1]));
        pn_scenario_free(scenario);
        if (!measured) {
            fprintf(stderr, "bench_monitors: %s\n", error.message);
            return 2;
        }
    }
    return 0;
}
