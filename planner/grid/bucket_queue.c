#include "planner/grid/bucket_queue.h"

#include <string.h>

void pn_bucket_queue_free(pn_bucket_queue *queue)
{
    for (int i = 0; i < PN_BUCKETS; i++)
        free(queue->bucket[i].entries.items);
    *queue = (pn_bucket_queue){0};
}

void pn_bucket_queue_restart(pn_bucket_queue *queue, pn_cost best)
{
    queue->best = best;
    for (int i = 0; i < PN_BUCKETS; i++)
        queue->bucket[i].entries.count = queue->bucket[i].head = 0;
}

static pn_cost head_estimate(const pn_bucket *bucket)
{
    return bucket->head < bucket->entries.count ? bucket->entries.items[bucket->head].estimate
                                                : INT64_MAX;
}

// Keeps a bucket's memory proportional to the number of entries that remain in it.
static void compact(pn_bucket *bucket)
{
    size_t waiting = bucket->entries.count - bucket->head;
    if (bucket->head <= 4 * waiting)
        return;
    memmove(bucket->entries.items, bucket->entries.items + bucket->head,
            waiting * sizeof(pn_bucket_entry));
    bucket->entries.count = waiting;
    bucket->head = 0;
}

bool pn_bucket_queue_advance(pn_bucket_queue *queue)
{
    pn_cost best = INT64_MAX;
    for (int i = 1; i < PN_BUCKETS; i++) {
        pn_cost estimate = head_estimate(&queue->bucket[i]);
        best = estimate < best ? estimate : best;
    }
    if (best == INT64_MAX)
        return true;

    queue->best = best;
    for (int i = 1; i < PN_BUCKETS; i++) {
        pn_bucket *bucket = &queue->bucket[i];
        while (head_estimate(bucket) == best) {
            if (!PN_PUSH(queue->bucket[0].entries, bucket->entries.items[bucket->head++]))
                return false;
            compact(bucket);
        }
    }
    return true;
}
