#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for sched_getaffinity

#include "src/cli/batch/workers.h"

#include "base/error.h"
#include "src/cli/batch/subprocess.h"
#include "src/cli/interrupt.h"

#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

// A reference-counted variant. Trials start in order, so a variant is in memory only while its own
// trials run.
typedef struct shared_variant {
    pn_variant variant;
    pn_trial first;
    pthread_mutex_t loading;
    bool loaded;    // guarded by `loading`
    bool admitted;  // guarded by the pool's lock
    int references; // guarded by the pool's lock
} shared_variant;

typedef struct worker_pool {
    const pn_experiment *experiment;
    pthread_mutex_t lock; // guards all members below
    pn_collector *collector;
    size_t next;            // the next trial to start
    shared_variant *latest; // kept for the trials that have not started yet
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
    return (size_t)pn_clamp((double)count, 1, PN_MAX_JOBS);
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
    while (pool->next < pool->experiment->trials && pool->collector->table->rows[pool->next])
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
static const pn_variant *variant_of(shared_variant *shared, const pn_experiment *experiment,
                                    pn_map_cache *maps)
{
    pthread_mutex_lock(&shared->loading);
    if (!shared->loaded)
        pn_variant_load(&shared->variant, experiment, shared->first, maps);
    shared->loaded = true;
    pthread_mutex_unlock(&shared->loading);
    return &shared->variant;
}

static bool admit_once(worker_pool *pool, shared_variant *shared)
{
    shared->admitted =
        shared->admitted || pn_collector_admit(pool->collector, &shared->variant, pool->error);
    return shared->admitted;
}

static void *run_worker(void *user)
{
    worker_pool *pool = user;
    const pn_experiment *experiment = pool->experiment;
    pn_map_cache maps = {0};
    pthread_mutex_lock(&pool->lock);
    size_t index = 0;
    for (shared_variant *shared = next_trial(pool, &index); shared;
         shared = next_trial(pool, &index)) {
        pthread_mutex_unlock(&pool->lock);
        const pn_variant *variant = variant_of(shared, experiment, &maps);
        pn_trial trial = pn_trial_at(experiment, index);
        pn_result result;
        pn_error cause = {""};
        bool ran = pn_variant_begin(variant, experiment, trial, &result, &cause) &&
                   pn_variant_run(variant, experiment, trial, NULL, &result, &cause);

        pthread_mutex_lock(&pool->lock);
        pool->failed =
            pool->failed || (!ran && pn_interrupted(pool->error)) || !admit_once(pool, shared) ||
            !pn_collector_add(pool->collector, index, &result, cause.message, pool->error);
        release(shared);
    }
    pthread_mutex_unlock(&pool->lock);
    pn_map_cache_free(&maps);
    return NULL;
}

// By default glibc gives a run's memory back to the system, and the next run pays for each page
// again.
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
#endif
}

bool pn_run_workers(pn_collector *collector, size_t threads, pn_error *error)
{
    const pn_batch_table *table = collector->table;
    size_t trials = table->experiment->trials;
    worker_pool pool = {
        .experiment = table->experiment,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .collector = collector,
        .error = error,
    };

    keep_freed_memory();

    // This thread is also a worker, so the batch finishes even if no other thread can be started.
    pthread_t others[PN_MAX_JOBS];
    size_t wanted = (size_t)pn_min((double)threads, (double)(trials - table->finished));
    size_t started = 0;
    while (started + 1 < wanted && pthread_create(&others[started], NULL, run_worker, &pool) == 0)
        started++;
    run_worker(&pool);
    while (started > 0)
        pthread_join(others[--started], NULL);
    release(pool.latest);
    return !pool.failed;
}
