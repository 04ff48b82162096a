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
    REMEMBERED_WARNINGS = 64 // so many recent warnings are not repeated
};

// A reference-counted variant. Trials start in order, so a variant is in memory only while its own
// trials run.
typedef struct shared_variant {
    pn_variant variant;
    pn_trial first;
    pthread_mutex_t loading;
    bool loaded;    // guarded by `loading`
    bool checked;   // against the outputs; guarded by the pool's lock
    int references; // guarded by the pool's lock
} shared_variant;

typedef struct worker_pool {
    const pn_experiment *experiment;
    pthread_mutex_t lock; // guards all members below
    pn_batch_table *table;
    pn_result_writer *writer;
    size_t next;            // the next trial to start
    shared_variant *latest; // kept for the trials that have not started yet
    pn_progress progress;
    bool rows_on_screen;
    pn_error warnings[REMEMBERED_WARNINGS];
    size_t warning_count;
    bool failed;
    pn_error *error;
} worker_pool;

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

static void release(shared_variant *shared)
{
    if (!shared || --shared->references > 0)
        return;
    pn_variant_free(&shared->variant);
    pthread_mutex_destroy(&shared->loading);
    free(shared);
}

// Sets *index to the next trial and returns a reference to its variant, or NULL if no work is left.
static shared_variant *next_trial(worker_pool *pool, size_t *index)
{
    while (pool->next < pool->experiment->trials && pool->table->rows[pool->next])
        pool->next++;
    if (pool->failed || pool->next == pool->experiment->trials)
        return NULL;
    *index = pool->next++;
    pn_trial trial = pn_trial_at(pool->experiment, *index);
    if (!pool->latest || !pn_same_variant(pool->latest->first, trial)) {
        release(pool->latest);
        pool->latest = malloc(sizeof *pool->latest);
        if (!pool->latest) {
            pool->failed = !pn_fail_memory(pool->error);
            return NULL;
        }
        *pool->latest = (shared_variant){.first = trial, .references = 1};
        pthread_mutex_init(&pool->latest->loading, NULL);
    }
    pool->latest->references++;
    return pool->latest;
}

// The first thread to need the variant loads it, while any others wait.
static const pn_variant *variant_of(shared_variant *shared, const pn_experiment *experiment)
{
    pthread_mutex_lock(&shared->loading);
    if (!shared->loaded)
        pn_variant_load(&shared->variant, experiment, shared->first);
    shared->loaded = true;
    pthread_mutex_unlock(&shared->loading);
    return &shared->variant;
}

static void warn_once(worker_pool *pool, const char *message)
{
    for (size_t i = 0; i < REMEMBERED_WARNINGS; i++)
        if (strncmp(pool->warnings[i].message, message, sizeof pool->warnings[i].message - 1) == 0)
            return;
    pn_fail(&pool->warnings[pool->warning_count++ % REMEMBERED_WARNINGS], "%s", message);
    pn_progress_hide(&pool->progress);
    pn_warn(message);
}

// Takes ownership of the row, which is NULL if memory ran out.
static bool store_row(worker_pool *pool, size_t index, char *row, const pn_scenario *scenario,
                      const char *cause)
{
    for (size_t i = 0; scenario && i < scenario->warnings.count; i++)
        warn_once(pool, scenario->warnings.items[i]);
    if (cause[0])
        warn_once(pool, cause);
    if (!row)
        return pn_fail_memory(pool->error);
    pn_batch_table_put(pool->table, index, row);
    if (pool->rows_on_screen)
        pn_progress_hide(&pool->progress);
    if (!pn_result_writer_add(pool->writer, index, pool->error))
        return false;
    pn_progress_show(&pool->progress, pool->table->finished);
    return true;
}

// The survey has done this for all scenes but pipes.
static bool check_outputs_once(worker_pool *pool, shared_variant *shared)
{
    shared->checked = shared->checked ||
                      pn_variant_check_outputs(&shared->variant, pool->experiment, pool->error);
    return shared->checked;
}

static void *run_worker(void *user)
{
    worker_pool *pool = user;
    const pn_experiment *experiment = pool->experiment;
    pthread_mutex_lock(&pool->lock);
    size_t index = 0;
    for (shared_variant *shared = next_trial(pool, &index); shared;
         shared = next_trial(pool, &index)) {
        pthread_mutex_unlock(&pool->lock);
        const pn_variant *variant = variant_of(shared, experiment);
        pn_trial trial = pn_trial_at(experiment, index);
        pn_result result;
        pn_error cause = {""};
        bool ran = pn_variant_run(variant, experiment, trial, &result, &cause);

        pthread_mutex_lock(&pool->lock);
        pool->failed =
            pool->failed || (!ran && pn_interrupted(pool->error)) ||
            !check_outputs_once(pool, shared) ||
            !store_row(pool, index, pn_format_row(experiment, trial, &result, cause.message),
                       variant->scenario, cause.message);
        release(shared);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

bool pn_run_workers(pn_batch_table *table, pn_result_writer *writer, size_t threads,
                    pn_error *error)
{
    size_t trials = table->experiment->trials;
    worker_pool pool = {
        .experiment = table->experiment,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .table = table,
        .writer = writer,
        .progress = pn_progress_begin("runs", table->finished, trials),
        .rows_on_screen = isatty(fileno(writer->stream)),
        .error = error,
    };

    // This thread is also a worker, so the batch finishes even if no other thread can be started.
    pthread_t others[PN_MAX_THREADS];
    size_t wanted = (size_t)pn_min((double)threads, (double)(trials - table->finished));
    size_t started = 0;
    while (started + 1 < wanted && pthread_create(&others[started], NULL, run_worker, &pool) == 0)
        started++;
    run_worker(&pool);
    while (started > 0)
        pthread_join(others[--started], NULL);
    release(pool.latest);
    pn_progress_hide(&pool.progress);
    return !pool.failed;
}
