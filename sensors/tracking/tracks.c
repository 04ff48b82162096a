#include "sensors/tracking/tracks.h"

#include "sensors/tracking/measurement.h"

#include <stdlib.h>

// Shares of the expected speed: the spread of a new object's velocity; how much a velocity drifts
// in a second; the least at which a candidate is seen to move; and the most that is believed.
static const double FIRST_SPREAD = 0.5, DRIFT = 0.4, LEAST_SPEED = 0.28, MOST_SPEED = 3;

// The spread of a new object's radius, as a share of it: if the scan shows the size, and if not.
static const double SEEN_RADIUS_SPREAD = 0.3, GUESSED_RADIUS_SPREAD = 0.1;

// Seconds. A hidden track is kept for this long for each detection that it has had, up to the
// second figure. After the third in one place, it is standing.
static const double HIDDEN_PER_DETECTION = 0.12, LONGEST_HIDDEN = 1, STANDING_AFTER = 0.9;

// Added to the cost of a match: for a candidate, and for an echo that may be another object's edge.
static const double CANDIDATE_COST = 2.5, EDGE_COST = 4;

// Radii. Two estimates that are nearer than this are of one object.
static const double SAME_OBJECT = 0.75;

enum {
    MOST_MISSES = 2,
    LEAST_EVIDENCE = 2,
    MOST_DOUBT = 8,
    // Before a candidate's velocity is believed: where the floor was seen free, and elsewhere.
    LEAST_DETECTIONS = 4,
    LEAST_UNSEEN_DETECTIONS = 10,
};

typedef struct pn_match {
    double cost;
    int track, detection;
} match;

void pn_tracks_free(pn_tracks *tracks)
{
    free(tracks->all.items);
    free(tracks->detections.items);
    free(tracks->matches.items);
}

static void correct(const pn_tracks *tracks, pn_track *track, int *owners)
{
    const pn_detection *found = &tracks->detections.items[track->detection];
    pn_disc_estimate *disc = &track->disc;
    bool uses_edge[2];
    for (int flank = 0; flank < 2; flank++)
        uses_edge[flank] =
            found->flanks[flank].kind == PN_FLANK_HIT && owners[found->flanks[flank].beam] < 0;
    pn_correct_by_detection(disc, found, uses_edge);
    for (int flank = 0; flank < 2; flank++)
        if (uses_edge[flank]) {
            track->edges[flank] = found->flanks[flank].beam;
            owners[track->edges[flank]] = (int)(track - tracks->all.items);
        }
    disc->velocity =
        pn_scale(disc->velocity, pn_min(MOST_SPEED * tracks->speed / pn_length(disc->velocity), 1));
    disc->radius = pn_max(disc->radius, tracks->radius / 8);
    track->detections++;
    track->misses = 0;
    track->seen_at = track->time;
}

static double match_cost(const pn_track *track, const pn_detection *found)
{
    if (found->may_be_edge && track->detections < LEAST_DETECTIONS)
        return INFINITY;
    return pn_match_cost(&track->disc, found) + CANDIDATE_COST * (track->state == PN_CANDIDATE) +
           EDGE_COST * found->may_be_edge;
}

static int by_cost(const void *first, const void *second)
{
    const match *a = first;
    const match *b = second;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return a->track != b->track ? a->track - b->track : a->detection - b->detection;
}

static void list_owners(const pn_tracks *tracks, const pn_scan *scan, int *owners)
{
    for (int owner = 0; owner < (int)tracks->all.count; owner++) {
        const pn_track *track = &tracks->all.items[owner];
        if (track->detection < 0)
            continue;
        const pn_detection *found = &tracks->detections.items[track->detection];
        for (int i = 0; i < found->count; i++)
            owners[(found->first + i) % scan->count] = owner;
        for (int flank = 0; flank < 2; flank++)
            if (track->edges[flank] >= 0)
                owners[track->edges[flank]] = owner;
    }
}

static void associate(pn_tracks *tracks)
{
    pn_detection *detections = tracks->detections.items;
    tracks->matches.count = 0;
    for (int i = 0; i < (int)tracks->all.count; i++)
        for (int k = 0; k < (int)tracks->detections.count; k++) {
            double cost = match_cost(&tracks->all.items[i], &detections[k]);
            tracks->exhausted |= isfinite(cost) && !PN_PUSH(tracks->matches, (match){cost, i, k});
        }
    if (tracks->matches.count > 0)
        qsort(tracks->matches.items, tracks->matches.count, sizeof(match), by_cost);
    for (size_t i = 0; i < tracks->matches.count; i++) {
        match next = tracks->matches.items[i];
        pn_track *track = &tracks->all.items[next.track];
        if (track->detection >= 0 || detections[next.detection].is_taken)
            continue;
        track->detection = next.detection;
        detections[next.detection].is_taken = true;
    }
}

static void add_candidate(pn_tracks *tracks, int detection, double time, int *owners)
{
    const pn_detection *found = &tracks->detections.items[detection];
    if (!PN_RESERVE(tracks->all, tracks->all.count + 1)) {
        tracks->exhausted = true;
        return;
    }
    double radius = found->radius > 0 ? found->radius : tracks->radius;
    double radius_spread =
        radius * (found->radius > 0 ? SEEN_RADIUS_SPREAD : GUESSED_RADIUS_SPREAD);
    pn_vec at = pn_step(found->apex, found->axis, found->range + radius);
    pn_track *track = &tracks->all.items[tracks->all.count++];
    *track = (pn_track){pn_kalman_start(at, radius + found->range * found->half_width / 2,
                                        FIRST_SPREAD * tracks->speed, radius, radius_spread),
                        time,
                        .anchor = at,
                        .anchor_time = time,
                        .detection = detection,
                        .edges = {-1, -1}};
    correct(tracks, track, owners);
}

// An object that is near fills several cones, and must not become several tracks.
static bool is_on_a_track(const pn_tracks *tracks, const pn_detection *found)
{
    for (size_t i = 0; i < tracks->all.count; i++)
        if (tracks->all.items[i].detection >= 0 &&
            pn_could_be_part_of(&tracks->all.items[i].disc, found))
            return true;
    return false;
}

// An echo that may be an edge comes after the nearer one, which may claim it.
static void add_candidates(pn_tracks *tracks, double time, int *owners)
{
    const pn_detection *detections = tracks->detections.items;
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < (int)tracks->detections.count; i++)
            if (detections[i].may_be_edge == pass && owners[detections[i].first] < 0 &&
                !is_on_a_track(tracks, &detections[i]))
                add_candidate(tracks, i, time, owners);
}

// Whether a beam went right through the place where the track should be.
static bool is_seen_through(const pn_track *track, const pn_scan *scan)
{
    double bearing = pn_bearing(pn_scan_origin(scan), track->disc.at) - scan->pose.heading;
    double half = (scan->width > 0 ? scan->width : pn_ray_spacing(scan)) / 2;
    for (const pn_beam *beam = scan->beams; beam < scan->beams + scan->count; beam++)
        if (fabs(pn_wrap(beam->angle - bearing)) <= half)
            return beam->reading > pn_distance(beam->apex, track->disc.at) + track->disc.radius / 2;
    return false;
}

// Whether one of the others is in the same place, and has a longer history.
static bool is_duplicate(const pn_track *track, const pn_track *others, size_t count)
{
    for (const pn_track *other = others; other < others + count; other++) {
        pn_vec offset = pn_sub(other->disc.at, track->disc.at);
        if (other->detection >= 0 && other->detections > track->detections &&
            other->state >= track->state &&
            pn_dot(offset, offset) < pow(SAME_OBJECT * other->disc.radius, 2))
            return true;
    }
    return false;
}

static bool is_lost(const pn_tracks *tracks, pn_track *track, const pn_scan *scan)
{
    if (track->detection >= 0)
        return false;
    track->misses += track->state == PN_CANDIDATE || is_seen_through(track, scan);
    double limit = pn_min(LONGEST_HIDDEN, track->detections * HIDDEN_PER_DETECTION);
    return track->misses > MOST_MISSES + (scan->dropout > 0) ||
           track->time - track->seen_at > limit ||
           pn_distance(track->disc.at, scan->pose.at) > tracks->range + 4 * track->disc.radius;
}

static void drop_lost(pn_tracks *tracks, const pn_scan *scan)
{
    size_t kept = 0;
    for (size_t i = 0; i < tracks->all.count; i++) {
        pn_track *track = &tracks->all.items[i];
        if (!is_lost(tracks, track, scan) && !is_duplicate(track, tracks->all.items, kept) &&
            !is_duplicate(track, track + 1, tracks->all.count - i - 1))
            tracks->all.items[kept++] = *track;
    }
    tracks->all.count = kept;
}

void pn_tracks_update(pn_tracks *tracks, const pn_scan *scan, int *owners)
{
    for (int i = 0; i < scan->count; i++)
        owners[i] = -1;
    tracks->exhausted |= !PN_RESERVE(tracks->detections, (size_t)scan->count);
    if (tracks->exhausted)
        return;
    tracks->detections.count =
        (size_t)pn_detect(scan, tracks->radius, tracks->range, tracks->detections.items);
    for (size_t i = 0; i < tracks->all.count; i++) {
        pn_track *track = &tracks->all.items[i];
        pn_kalman_predict(&track->disc, scan->time - track->time, pow(DRIFT * tracks->speed, 2));
        track->time = scan->time;
        track->detection = track->edges[0] = track->edges[1] = -1;
    }
    associate(tracks);
    drop_lost(tracks, scan);
    list_owners(tracks, scan, owners);
    for (size_t i = 0; i < tracks->all.count; i++)
        if (tracks->all.items[i].detection >= 0)
            correct(tracks, &tracks->all.items[i], owners);
    add_candidates(tracks, scan->time, owners);
    list_owners(tracks, scan, owners);
}

static bool is_whole(const pn_detection *found)
{
    return found->flanks[0].kind != PN_FLANK_HIDDEN && found->flanks[1].kind != PN_FLANK_HIDDEN;
}

// The nearest point of a fixed surface may slide along it as the robot moves, but never comes or
// goes. A circle that was fitted has a true centre, so all its velocity counts.
static double evident_speed(const pn_track *track, const pn_detection *found)
{
    pn_vec velocity = track->disc.velocity;
    if (found->half_width == 0)
        return pn_length(velocity);
    return is_whole(found)
               ? fabs(pn_dot(velocity, found->axis)) - found->half_width * pn_length(velocity)
               : 0;
}

// A track may slip on to the echoes of a wall. Its centre then lies where the floor was never free.
static void weigh_evidence(const pn_tracks *tracks, const pn_map *map, pn_track *track,
                           const pn_scan *scan, const bool *is_dynamic)
{
    const pn_detection *found = &tracks->detections.items[track->detection];
    int dynamic = 0;
    for (int i = 0; i < found->count; i++)
        dynamic += is_dynamic[(found->first + i) % scan->count];
    bool is_in_the_open = pn_map_was_ever_free(map, track->disc.at);
    bool is_evident =
        3 * dynamic >= found->count ||
        (track->detections >= (is_in_the_open ? LEAST_DETECTIONS : LEAST_UNSEEN_DETECTIONS) &&
         evident_speed(track, found) > LEAST_SPEED * tracks->speed);
    track->evidence = is_evident ? track->evidence + 1 : 0;
    // A lidar sees only a few points of something that is going behind an obstacle.
    bool is_glimpsed = scan->width == 0 && !is_whole(found) &&
                       pn_length(track->disc.velocity) > LEAST_SPEED * tracks->speed;
    if (is_evident || is_glimpsed ||
        (is_in_the_open && (is_whole(found) || found->half_width == 0)))
        track->doubt = 0;
    else
        track->doubt += is_in_the_open ? 1 : 3;
}

static void set_state(pn_track *track)
{
    if (pn_distance(track->anchor, track->disc.at) > track->disc.radius) {
        track->anchor = track->disc.at;
        track->anchor_time = track->time;
    }
    if (track->doubt > MOST_DOUBT)
        track->state = PN_CANDIDATE;
    else if (track->state != PN_CANDIDATE || track->evidence >= LEAST_EVIDENCE)
        track->state = track->time - track->anchor_time > STANDING_AFTER ? PN_STANDING : PN_MOVING;
}

void pn_tracks_classify(pn_tracks *tracks, const pn_map *map, const pn_scan *scan,
                        const bool *is_dynamic, int *owners)
{
    tracks->count = 0;
    for (size_t i = 0; i < tracks->all.count; i++) {
        if (tracks->all.items[i].detection >= 0) {
            weigh_evidence(tracks, map, &tracks->all.items[i], scan, is_dynamic);
            set_state(&tracks->all.items[i]);
        }
        if (tracks->all.items[i].state == PN_CANDIDATE)
            continue;
        pn_track first = tracks->all.items[tracks->count];
        tracks->all.items[tracks->count++] = tracks->all.items[i];
        tracks->all.items[i] = first;
    }
    list_owners(tracks, scan, owners);
}
