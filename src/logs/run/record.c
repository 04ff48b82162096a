// A whole run into a folder, for callers of the library.
#include "base/error.h"
#include "base/number.h"
#include "src/coordinator/inspect.h"
#include "src/logs/run/recorder.h"

bool pn_sim_record(pn_sim *sim, const char *folder, double sample_rate, pn_error *error)
{
    pn_observer_mark before = pn_sim_observer_mark(sim);
    if (!before.is_at_start)
        return pn_fail(error, "%s: a run is recorded from its start; reset it first", folder);
    if (!(sample_rate >= PN_MIN_SAMPLE_RATE && sample_rate <= PN_MAX_SAMPLE_RATE))
        return pn_fail(error, "%s: the sample rate must be from %s to %s", folder,
                       pn_numeral_brief(PN_MIN_SAMPLE_RATE).text,
                       pn_numeral_brief(PN_MAX_SAMPLE_RATE).text);
    pn_log_options options = {.sample_rate = sample_rate};
    pn_recorder *recorder = pn_recorder_create(sim, folder, options, error);
    bool ok = recorder != NULL;
    while (ok && !pn_sim_finished(sim))
        ok = pn_sim_step(sim, error) && pn_recorder_after_step(recorder, error);
    ok = ok && pn_recorder_finish(recorder, error) && pn_recorder_commit(recorder, error);
    pn_recorder_free(recorder);
    pn_sim_drop_observers(sim, before);
    return ok;
}
