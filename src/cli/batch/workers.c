#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for sched_getaffinity

#include "src/cli/batch/workers.h"

#include "base/error.h"
#include "src/cli/batch/variant.h"
#include "src/cli/interrupt.h"
#include "src/cli/progress.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_REMEMBERED = 64 // warnings that are not repeated
};

// Trials are dealt in order, so a variant is in memory only while its own are being run.
typedef struct lease {
    pn_variant variant;
    pn_trial first;
    pthread_mutex_t loading;
    bool loaded; // under `loading`
    int holders; // under the crew's lock
} lease;

typedef struct crew {
    const pn_experiment *experiment;
    pthread_mutex_t lock; // over all that follows
    pn_batch_table *table;
    pn_result_writer *outlet;
    size_t next;   // the trial to be dealt
    lease *latest; // held for the trials that are still to be dealt
    pn_progress progress;
    bool rows_on_screen;
    pn_error warnings[MOST_REMEMBERED];
    size_t warning_count;
    bool failed;
    pn_error *error;
} crew;

size_t pn_core_count(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    return (size_t)pn_clamp((double)count, 1, PN_MAX_THREADS);
}

static void release(lease *held)
{
    if (!held || --held->holders > 0)
        return;
    pn_variant_free(&held->variant);
    pthread_mutex_destroy(&held->loading);
    free(held);
}

// Hands out the next trial with a lease on its variant, or returns NULL if the work is over.
static lease *deal(crew *team, size_t *index)
{
    while (team->next < team->experiment->trials && team->table->rows[team->next])
        team->next++;
    if (team->failed || team->next == team->experiment->trials)
        return NULL;
    *index = team->next++;
    pn_trial trial = pn_trial_at(team->experiment, *index);
    if (!team->latest || !pn_same_variant(team->latest->first, trial)) {
        release(team->latest);
        team->latest = malloc(sizeof *team->latest);
        if (!team->latest) {
            team->failed = !pn_fail_memory(team->error);
            return NULL;
        }
        *team->latest = (lease){.first = trial, .holders = 1};
        pthread_mutex_init(&team->latest->loading, NULL);
    }
    team->latest->holders++;
    return team->latest;
}

// The first thread to need the variant loads it, while any others wait.
static const pn_variant *variant_of(lease *held, const pn_experiment *experiment)
{
    pthread_mutex_lock(&held->loading);
    if (!held->loaded)
        pn_variant_load(&held->variant, experiment, held->first);
    held->loaded = true;
    pthread_mutex_unlock(&held->loading);
    return &held->variant;
}

static void warn_once(crew *team, const char *message)
{
    for (size_t i = 0; i < MOST_REMEMBERED; i++)
        if (strncmp(team->warnings[i].message, message, sizeof team->warnings[i].message - 1) == 0)
            return;
    pn_fail(&team->warnings[team->warning_count++ % MOST_REMEMBERED], "%s", message);
    pn_progress_hide(&team->progress);
    pn_warn(message);
}

// Takes over the row, which is NULL if memory ran out.
static bool hand_in(crew *team, size_t index, char *row, const pn_scenario *scenario,
                    const char *cause)
{
    for (size_t i = 0; scenario && i < scenario->warnings.count; i++)
        warn_once(team, scenario->warnings.items[i]);
    if (cause[0])
        warn_once(team, cause);
    if (!row)
        return pn_fail_memory(team->error);
    pn_batch_table_put(team->table, index, row);
    if (team->rows_on_screen)
        pn_progress_hide(&team->progress);
    if (!pn_result_writer_add(team->outlet, index, team->error))
        return false;
    pn_progress_show(&team->progress, team->table->finished);
    return true;
}

static void *work(void *user)
{
    crew *team = user;
    const pn_experiment *experiment = team->experiment;
    pthread_mutex_lock(&team->lock);
    size_t index = 0;
    for (lease *held = deal(team, &index); held; held = deal(team, &index)) {
        pthread_mutex_unlock(&team->lock);
        const pn_variant *variant = variant_of(held, experiment);
        pn_trial trial = pn_trial_at(experiment, index);
        pn_result result;
        pn_error cause = {""};
        bool ran = pn_variant_run(variant, experiment, trial, &result, &cause);

        pthread_mutex_lock(&team->lock);
        team->failed =
            team->failed || (!ran && pn_interrupted(team->error)) ||
            !hand_in(team, index, pn_format_row(experiment, trial, &result, cause.message),
                     variant->scenario, cause.message);
        release(held);
    }
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

bool pn_run_workers(pn_batch_table *table, pn_result_writer *outlet, size_t threads,
                    pn_error *error)
{
    size_t trials = table->experiment->trials;
    crew team = {
        .experiment = table->experiment,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .table = table,
        .outlet = outlet,
        .progress = pn_progress_begin("runs", table->finished, trials),
        .rows_on_screen = isatty(fileno(outlet->stream)),
        .error = error,
    };

    // This thread is one of the crew, so the work gets done however few others can be started.
    pthread_t others[PN_MAX_THREADS];
    size_t wanted = (size_t)pn_min((double)threads, (double)(trials - table->finished));
    size_t started = 0;
    while (started + 1 < wanted && pthread_create(&others[started], NULL, work, &team) == 0)
        started++;
    work(&team);
    while (started > 0)
        pthread_join(others[--started], NULL);
    release(team.latest);
    pn_progress_hide(&team.progress);
    return !team.failed;
}
