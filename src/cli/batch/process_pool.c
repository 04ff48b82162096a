#include "src/cli/batch/process_pool.h"

#include "base/error.h"
#include "src/cli/batch/subprocess.h"
#include "src/cli/interrupt.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// A trial in progress. Its subprocess completes a copy, and sends that back.
typedef struct job {
    size_t index;
    pn_result result;
    pn_error cause;
} job;

_Static_assert(sizeof(job) <= PIPE_BUF, "a reply must fit into one write");

typedef struct process_pool {
    const pn_experiment *experiment;
    pn_collector *collector;
    size_t next; // the next trial to start
    bool has_variant;
    pn_trial first;     // the trial for which the variant was loaded
    pn_variant variant; // a subprocess has its own copy, so the parent needs only the latest
    size_t slots;
    pn_subprocess *children; // one for each slot, as are the jobs
    job *jobs;
} process_pool;

// Such as an exception in Python. It must count against the method, as a crash does.
static bool reports_faults(const pn_controller *controller)
{
    return controller && controller->version >= 3 && controller->check;
}

// It works on the stack, where a controller that overruns a block of the heap cannot reach.
static void run_job(const void *input, void *reply)
{
    const process_pool *pool = input;
    job own = *(const job *)reply;
    pn_trial trial = pn_trial_at(pool->experiment, own.index);
    const pn_controller *controller = NULL;
    if (pn_method_load(pn_method_of(pool->experiment, trial.setting), &controller, &own.cause) &&
        !pn_variant_run(&pool->variant, pool->experiment, trial, controller, &own.result,
                        &own.cause) &&
        reports_faults(controller)) {
        pn_error cause = own.cause;
        pn_fail(&own.cause, "%s: %s", pn_fault_prefix(PN_FAULT_CRASHED), cause.message);
    }
    *(job *)reply = own;
}

static bool load_variant(process_pool *pool, pn_trial trial, pn_error *error)
{
    if (pool->has_variant && pn_same_variant(pool->first, trial))
        return true;
    pn_variant_free(&pool->variant);
    pool->variant = (pn_variant){0};
    pool->has_variant = true;
    pool->first = trial;
    pn_variant_load(&pool->variant, pool->experiment, trial, NULL);
    return !pn_interrupted(error) && pn_collector_admit(pool->collector, &pool->variant, error);
}

static bool collect(process_pool *pool, const job *done, pn_error *error)
{
    return pn_collector_add(pool->collector, done->index, &done->result, done->cause.message,
                            error);
}

static bool has_work(process_pool *pool)
{
    while (pool->next < pool->experiment->trials && pool->collector->table->rows[pool->next])
        pool->next++;
    return pool->next < pool->experiment->trials;
}

// A trial that cannot begin gets its row at once, and leaves the slot free.
static bool start_next(process_pool *pool, size_t slot, pn_error *error)
{
    const pn_experiment *experiment = pool->experiment;
    job *own = &pool->jobs[slot];
    *own = (job){.index = pool->next++};
    pn_trial trial = pn_trial_at(experiment, own->index);
    if (!load_variant(pool, trial, error))
        return false;
    if (!pn_variant_begin(&pool->variant, experiment, trial, &own->result, &own->cause))
        return collect(pool, own, error);
    double limit =
        pn_method_of(experiment, trial.setting)->path ? experiment->wall_limit : INFINITY;
    return pn_subprocess_start(&pool->children[slot],
                               (pn_task){run_job, pool, own, sizeof *own, limit}, error);
}

static void describe_ending(pn_error *text, pn_ending ending, double wall_limit)
{
    if (ending.kind == PN_CRASHED)
        pn_fail(text, "%s with signal %d (%s)", pn_fault_prefix(PN_FAULT_CRASHED), ending.number,
                strsignal(ending.number));
    else if (ending.kind == PN_EXITED)
        pn_fail(text, "%s with status %d", pn_fault_prefix(PN_FAULT_EXITED), ending.number);
    else
        pn_fail(text, "%s for the --wall-limit of %g s", pn_fault_prefix(PN_FAULT_HUNG),
                wall_limit);
}

static void describe_fault(job *failed, const pn_experiment *experiment, pn_ending ending)
{
    pn_trial trial = pn_trial_at(experiment, failed->index);
    const pn_pair *pair = &failed->result.pair;
    pn_error fault;
    pn_error ends = {""};
    describe_ending(&fault, ending, experiment->wall_limit);
    if (experiment->pairs)
        pn_fail(&ends, ", trip %zu from (%.3f, %.3f) to (%.3f, %.3f)", trial.pair + 1,
                pair->start.x, pair->start.y, pair->goal.x, pair->goal.y);
    pn_fail(&failed->cause, "%s: %s in %s, seed %" PRIu64 "%s", fault.message,
            pn_method_of(experiment, trial.setting)->name, experiment->scenes.items[trial.scene],
            failed->result.seed, ends.message);
}

static bool finish(process_pool *pool, size_t slot, pn_error *error)
{
    pn_ending ending = pn_subprocess_finish(&pool->children[slot]);
    if (ending.kind != PN_REPLIED) {
        // A job scheduler signals every process, and that is no fault of the controller.
        if (pn_interrupted(error))
            return false;
        describe_fault(&pool->jobs[slot], pool->experiment, ending);
    }
    return collect(pool, &pool->jobs[slot], error);
}

static bool serve_slot(process_pool *pool, size_t slot, pn_error *error)
{
    const pn_subprocess *child = &pool->children[slot];
    if (child->id && pn_subprocess_is_over(child) && !finish(pool, slot, error))
        return false;
    while (!child->id && has_work(pool))
        if (pn_interrupted(error) || !start_next(pool, slot, error))
            return false;
    return true;
}

static bool run_all(process_pool *pool, pn_error *error)
{
    while (!pn_interrupted(error)) {
        for (size_t slot = 0; slot < pool->slots; slot++)
            if (!serve_slot(pool, slot, error))
                return false;
        if (pool->collector->table->finished == pool->experiment->trials)
            return true;
        pn_subprocess_wait(pool->children, pool->slots);
    }
    return false;
}

bool pn_run_processes(pn_collector *collector, size_t jobs, pn_error *error)
{
    process_pool pool = {
        .experiment = collector->table->experiment,
        .collector = collector,
        .slots = jobs,
        .children = calloc(jobs, sizeof *pool.children),
        .jobs = calloc(jobs, sizeof *pool.jobs),
    };
    bool ran = pool.children && pool.jobs ? run_all(&pool, error) : pn_fail_memory(error);
    for (size_t slot = 0; pool.children && slot < jobs; slot++)
        if (pool.children[slot].id)
            pn_subprocess_finish(&pool.children[slot]);
    pn_variant_free(&pool.variant);
    free(pool.children);
    free(pool.jobs);
    return ran;
}
