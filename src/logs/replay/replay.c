#include "src/logs/replay/replay.h"

#include <stdlib.h>
#include <string.h>

static void free_track(pn_track *track)
{
    free(track->samples.items);
    free(track->switches.items);
    free(track->routes.items);
    free(track->corners.items);
    free(track->flips.items);
    for (int i = 0; i < PN_SENSORS; i++) {
        free(track->sensors[i].angles.items);
        free(track->sensors[i].pings.items);
        free(track->sensors[i].readings.items);
    }
}

void pn_replay_free(pn_replay *replay)
{
    for (size_t i = 0; i < replay->tracks.count; i++)
        free_track(&replay->tracks.items[i]);
    free(replay->tracks.items);
    *replay = (pn_replay){0};
}

size_t pn_happened(const void *events, size_t count, size_t event_size, double time)
{
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        double then = 0;
        memcpy(&then, (const char *)events + middle * event_size, sizeof then);
        if (then <= time)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

pn_replay_sample pn_track_sample(const pn_track *track, double time)
{
    size_t past = PN_HAPPENED(track->samples, time);
    pn_replay_sample now = track->samples.items[past ? past - 1 : 0];
    if (past == 0 || past == track->samples.count)
        return now;
    const pn_replay_sample *next = &track->samples.items[past];
    double share = (time - now.time) / (next->time - now.time);
    now.time = time;
    now.pose.at = pn_step(now.pose.at, pn_sub(next->pose.at, now.pose.at), share);
    now.pose.heading += (next->pose.heading - now.pose.heading) * share;
    now.speed += (next->speed - now.speed) * share;
    now.odometer += (next->odometer - now.odometer) * share;
    return now;
}

const pn_replay_switch *pn_track_leg(const pn_track *track, double time)
{
    size_t past = PN_HAPPENED(track->switches, time);
    return &track->switches.items[past ? past - 1 : 0];
}
