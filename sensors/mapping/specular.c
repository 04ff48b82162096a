#include "sensors/mapping/specular.h"

static const double BIN = 2 * PN_PI / PN_SPECULAR_BINS;

static int bin_of(double bearing)
{
    return pn_floor(bearing / BIN);
}

static int wrapped(int bin)
{
    return (bin % PN_SPECULAR_BINS + PN_SPECULAR_BINS) % PN_SPECULAR_BINS;
}

static double right_edge(const pn_scan *scan, const pn_beam *beam)
{
    return scan->pose.heading + beam->angle - scan->width / 2;
}

void pn_specular_add(pn_specular_model *model, const pn_scan *scan, double gap)
{
    double turn = pn_wrap(scan->pose.heading - model->pose.heading);
    bool has_gaps = gap > PN_NEGLIGIBLE_GAP;
    if (!has_gaps || scan->time == 0 || !pn_same_vec(model->pose.at, scan->pose.at)) {
        *model = (pn_specular_model){.covers_all = !has_gaps};
        for (int bin = 0; bin < PN_SPECULAR_BINS; bin++)
            model->nearest[bin] = scan->range;
    } else {
        model->turned = fabs(turn) <= scan->width ? model->turned + turn : 0;
        model->covers_all |= fabs(model->turned) >= gap;
    }
    model->pose = scan->pose;
    for (const pn_beam *beam = scan->beams; beam < scan->beams + scan->count; beam++) {
        double from = right_edge(scan, beam);
        for (int bin = bin_of(from); bin <= bin_of(from + scan->width); bin++)
            model->nearest[wrapped(bin)] = pn_min(model->nearest[wrapped(bin)], beam->reading);
    }
}

// A face whose nearest point is at distance d lies at d / cos(angle) in another direction.
double pn_specular_reach(const pn_specular_model *model, const pn_scan *scan, const pn_beam *beam)
{
    if (!model->covers_all)
        return 0;
    int first = bin_of(right_edge(scan, beam));
    int last = bin_of(right_edge(scan, beam) + scan->width);
    double reach = scan->range;
    for (int bin = first - PN_SPECULAR_BINS / 4; bin <= last + PN_SPECULAR_BINS / 4; bin++) {
        double nearest = model->nearest[wrapped(bin)];
        int between = pn_max_int(pn_max_int(first - bin, bin - last) - 1, 0);
        if (nearest < reach)
            reach = pn_min(reach, nearest / cos(between * BIN));
    }
    return reach;
}
