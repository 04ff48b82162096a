#include "planner/grid/bucket_queue.h"

#include <string.h>

void pn_bucket_queue_free(pn_bucket_queue *lanes)
{
    for (int i = 0; i < PN_SIMD_WIDTH; i++)
        free(lanes->lane[i].queue.items);
    *lanes = (pn_bucket_queue){0};
}

void pn_bucket_queue_restart(pn_bucket_queue *lanes, pn_cost best)
{
    lanes->best = best;
    for (int i = 0; i < PN_SIMD_WIDTH; i++)
        lanes->lane[i].queue.count = lanes->lane[i].head = 0;
}

static pn_cost head_estimate(const pn_bucket *lane)
{
    return lane->head < lane->queue.count ? lane->queue.items[lane->head].estimate : INT64_MAX;
}

// Keeps a lane's memory in proportion to the cells that still wait in it.
static void drop_served(pn_bucket *lane)
{
    size_t waiting = lane->queue.count - lane->head;
    if (lane->head <= 4 * waiting)
        return;
    memmove(lane->queue.items, lane->queue.items + lane->head, waiting * sizeof(pn_queued));
    lane->queue.count = waiting;
    lane->head = 0;
}

bool pn_bucket_queue_advance(pn_bucket_queue *lanes)
{
    pn_cost best = INT64_MAX;
    for (int i = 1; i < PN_SIMD_WIDTH; i++) {
        pn_cost estimate = head_estimate(&lanes->lane[i]);
        best = estimate < best ? estimate : best;
    }
    if (best == INT64_MAX)
        return true;

    lanes->best = best;
    for (int i = 1; i < PN_SIMD_WIDTH; i++) {
        pn_bucket *lane = &lanes->lane[i];
        while (head_estimate(lane) == best) {
            if (!PN_PUSH(lanes->lane[0].queue, lane->queue.items[lane->head++]))
                return false;
            drop_served(lane);
        }
    }
    return true;
}
