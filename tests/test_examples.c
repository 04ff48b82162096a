// The example scenarios, held against the specification and the transition table.
#include "tests/support/program.h"

#include "src/monitors/table.h"

#include <glob.h>
#include <stdlib.h>

static const char EXAMPLES[] = PRONAV_SOURCE_DIR "/scenes/examples/*.yaml";

static void free_glob(void *found)
{
    globfree(found);
    free(found);
}

static const glob_t *find_examples(void)
{
    glob_t *found = keep(calloc(1, sizeof *found), free_glob);
    assert_non_null(found);
    assert_int_equal(glob(EXAMPLES, 0, NULL, found), 0);
    return found;
}

static void count_row(const pn_transition *transition, void *counts)
{
    pn_table table = pn_transition_table();
    const pn_rule *rule =
        pn_table_explain(table, transition->from, transition->to, transition->cause);
    assert_non_null(rule);
    ((int *)counts)[rule - table.rules]++;
}

static void count_rows(const char *path, int *counts)
{
    pn_error error;
    pn_scenario *scenario = pn_scenario_load(path, NULL, 0, &error);
    pn_sim *sim = scenario ? pn_sim_create(scenario, &error) : NULL;
    if (!sim || !pn_sim_watch_transitions(sim, count_row, counts) || !pn_sim_run(sim, &error))
        fail_msg("%s: %s", path, error.message);
    pn_sim_free(sim);
    pn_scenario_free(scenario);
}

static void between_them_they_take_every_row_of_the_table(void **state)
{
    (void)state;
    pn_table table = pn_transition_table();
    int *counts = keep(calloc(table.count, sizeof *counts), free);
    assert_non_null(counts);
    const glob_t *examples = find_examples();
    for (size_t i = 0; i < examples->gl_pathc; i++)
        count_rows(examples->gl_pathv[i], counts);

    const char *idle = "";
    for (size_t i = 0; i < table.count; i++)
        if (counts[i] == 0)
            idle = format_text("%s\n  row %zu: %s", idle, i + 1,
                               pn_cause_name(table.rules[i].cause, PN_STOPPED));
    if (*idle)
        fail_msg("no example takes%s", idle);
}

static void each_passes_its_monitors_and_leaves_logs_that_verify(void **state)
{
    (void)state;
    const glob_t *examples = find_examples();
    for (size_t i = 0; i < examples->gl_pathc; i++) {
        const char *path = examples->gl_pathv[i];
        ending result = run_pronav("run", path, "-o", "out");
        if (result.status == 0)
            result = run_pronav("verify", "out");
        if (result.status != 0)
            fail_msg("%s:\n%s%s", path, result.out, result.err);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(between_them_they_take_every_row_of_the_table),
        scratch_test(each_passes_its_monitors_and_leaves_logs_that_verify),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
