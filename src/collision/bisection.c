#include "src/collision/bisection.h"

// Seconds, and a share of the time for runs so long that a double cannot hold them.
static const double INSTANT = 1e-12;
static const double INSTANT_SHARE = 1e-15;

double pn_first_contact(double from, double to, pn_interval_test *is_clear, void *context)
{
    double step = to - from;
    for (;;) {
        double end = to - from <= step ? to : from + step;
        if (is_clear(context, from, end)) {
            if (end == to)
                return INFINITY;
            from = end;
            step *= 2;
        } else if (end - from > INSTANT + from * INSTANT_SHARE) {
            step = (end - from) / 2;
        } else {
            return from;
        }
    }
}

pn_motion pn_motion_at(pn_flow *flow, const pn_timed_segment *timed, double time)
{
    return time >= timed->end ? timed->segment.to
                              : pn_flow_at(flow, &timed->segment, time - timed->start);
}
