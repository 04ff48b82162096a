// The keys of `world` that make movers.
#include "base/number.h"
#include "base/text.h"
#include "scenes/scenario/crowd_file.h"
#include "scenes/scenario/sections.h"

#include <stdlib.h>

enum {
    MAX_MOVERS = 1000,
    MAX_SCATTERED = 10000,
    MAX_TRACK_ROWS = 100000,
};

static bool read_track_row(const pn_node *node, pn_waypoint_motion *track, pn_error *error)
{
    double row[3] = {0};
    if (!pn_read_tuple(node, "[time, x, y]", 3, row, error))
        return false;
    if (pn_is_timed(track) && row[0] <= pn_last_time(track))
        return pn_fail_node(error, node, "its time must be later than that of the row before, %s",
                            pn_numeral_brief(pn_last_time(track)).text);
    if (!pn_waypoint_motion_extend(track, row[0], (pn_vec){row[1], row[2]}))
        return pn_fail_memory(error);
    return track->speed <= PN_MAX_MOVER_SPEED ||
           pn_fail_node(error, node, "the mover would come here at more than %d m/s",
                        PN_MAX_MOVER_SPEED);
}

static bool read_track(const pn_node *section, pn_waypoint_motion *track, pn_error *error)
{
    static const char *const excluded[] = {"path", "speed", "repeat", "delay", "reacts"};
    for (size_t i = 0; i < PN_COUNT(excluded); i++)
        if (pn_node_find(section, excluded[i]))
            return pn_fail_node(error, pn_node_find(section, excluded[i]),
                                "a mover with a 'track' cannot have this too");
    const pn_node *rows = pn_node_find(section, "track");
    bool read = pn_check_list(rows, 2, MAX_TRACK_ROWS, "rows", error);
    for (size_t i = 0; read && i < rows->children.count; i++)
        read = read_track_row(rows->children.items[i], track, error);
    return read;
}

static bool read_mover(const pn_node *section, pn_mover *mover, pn_error *error)
{
    static const pn_key keys[] = {
        {"radius", PN_KEY_REAL, offsetof(pn_mover, footprint.reach), 0.25, 1e-3, 1e3, NULL},
        {.name = "path"},
        {.name = "speed"},
        {.name = "repeat"},
        {.name = "delay"},
        {.name = "track"},
        {.name = "person", PN_KEY_FLAG, offsetof(pn_mover, is_person)},
        {.name = "reacts", PN_KEY_FLAG, offsetof(pn_mover, reacts)},
        {.name = "sees_robots", PN_KEY_FLAG, offsetof(pn_mover, sees_robots)},
        {0}};
    if (!pn_read_section(section, keys, mover, error))
        return false;
    mover->footprint = pn_disc_footprint(mover->footprint.reach);
    mover->is_person |= mover->reacts && !pn_node_find(section, "person");
    if (mover->sees_robots && !mover->reacts)
        return pn_fail_node(error, pn_node_find(section, "sees_robots"),
                            "only a mover with 'reacts: true' can avoid robots");
    return pn_node_find(section, "track") ? read_track(section, &mover->path, error)
                                          : pn_read_waypoint_motion(section, &mover->path, error);
}

static bool read_list(const pn_node *list, pn_world *world, pn_error *error)
{
    if (list && !pn_check_list(list, 0, MAX_MOVERS, "movers", error))
        return false;
    for (size_t i = 0; list && i < list->children.count; i++) {
        if (!PN_PUSH(world->movers, (pn_mover){.source = PN_LISTED, .number = i}))
            return pn_fail_memory(error);
        if (!read_mover(list->children.items[i], &world->movers.items[i], error))
            return false;
    }
    return true;
}

// A wrong frame rate or start time easily gives an empty floor.
static bool warn_if_absent(pn_scenario *scenario, const char *path, const pn_crowd_spec *spec)
{
    double first = INFINITY;
    double last = -INFINITY;
    for (size_t i = 0; i < scenario->world.movers.count; i++) {
        const pn_mover *mover = &scenario->world.movers.items[i];
        if (mover->source != PN_RECORDED)
            continue;
        if (pn_first_time(&mover->path) <= scenario->time_limit && pn_last_time(&mover->path) >= 0)
            return true;
        first = pn_min(first, pn_first_time(&mover->path) + spec->start_time);
        last = pn_max(last, pn_last_time(&mover->path) + spec->start_time);
    }
    return pn_warnings_add(
        &scenario->warnings,
        "%s: nobody is present during the run; the recording lasts from %s to %s s, "
        "and world.crowd.start_time is %s",
        path, pn_numeral_brief(first).text, pn_numeral_brief(last).text,
        pn_numeral_brief(spec->start_time).text);
}

static bool load_crowd(const pn_node *name, const char *path, const pn_crowd_spec *spec,
                       pn_scenario *scenario, pn_error *error)
{
    pn_error cause;
    if (!pn_text_read(&scenario->crowd, path, PN_MAX_CROWD_FILE, &cause) ||
        !pn_crowd_parse(&scenario->world, scenario->crowd.data, path, spec, &cause))
        return pn_fail_node(error, name, "%s", cause.message);
    return (pn_paths_add(&scenario->inputs, path) && warn_if_absent(scenario, path, spec)) ||
           pn_fail_memory(error);
}

static bool read_crowd(const pn_node *section, pn_scenario *scenario, pn_error *error)
{
    static const pn_key keys[] = {
        {.name = "file"},
        {"frame_rate", PN_KEY_REAL, offsetof(pn_crowd_spec, frame_rate), 0, 1e-3, 1e6, NULL},
        {"start_time", PN_KEY_REAL, offsetof(pn_crowd_spec, start_time), 0, -1e10, 1e10, NULL},
        {"radius", PN_KEY_REAL, offsetof(pn_crowd_spec, radius), 0.25, 1e-3, 1e3, NULL},
        {0}};
    if (!section)
        return true;
    pn_crowd_spec spec;
    if (!pn_read_section(section, keys, &spec, error))
        return false;
    const pn_node *name = pn_read_required(section, "file", error);
    if (!name || !pn_read_required(section, "frame_rate", error))
        return false;
    if (name->kind != PN_SCALAR || !name->text[0])
        return pn_fail_node(error, name, "must name a file");
    char *path = pn_path_find(scenario->path, name->text);
    bool read = path ? load_crowd(name, path, &spec, scenario, error) : pn_fail_memory(error);
    free(path);
    return read;
}

typedef struct people_spec {
    int count;
    double radius, speed;
    bool sees_robots;
} people_spec;

static bool add_scattered(pn_world *world, const people_spec *spec)
{
    // Each run draws their places. Until then a path holds one point that lies in no world.
    const pn_vec nowhere = {2 * PN_MAX_COORDINATE, 2 * PN_MAX_COORDINATE};
    pn_mover person = {pn_disc_footprint(spec->radius),
                       .path.speed = spec->speed,
                       .source = PN_SCATTERED,
                       .is_person = true,
                       .reacts = true,
                       .sees_robots = spec->sees_robots};
    for (; person.number < (uint64_t)spec->count; person.number++)
        if (!PN_PUSH(world->movers, person) ||
            !PN_PUSH(world->movers.items[world->movers.count - 1].path.points, nowhere))
            return false;
    return true;
}

static bool read_people(const pn_node *section, people_spec *spec, pn_world *world, pn_error *error)
{
    static const pn_key keys[] = {
        {"count", PN_KEY_WHOLE, offsetof(people_spec, count), 0, 0, MAX_SCATTERED, NULL},
        {"radius", PN_KEY_REAL, offsetof(people_spec, radius), 0.25, 1e-3, 1e3, NULL},
        {"speed", PN_KEY_REAL, offsetof(people_spec, speed), 1.3, 0, PN_MAX_MOVER_SPEED, NULL},
        {.name = "sees_robots", PN_KEY_FLAG, offsetof(people_spec, sees_robots)},
        {.name = "area"},
        {0}};
    *spec = (people_spec){0};
    if (!section)
        return true;
    const pn_node *area = pn_node_find(section, "area");
    world->people_area = pn_box_around((pn_vec){0, 0}, INFINITY);
    return pn_read_section(section, keys, spec, error) &&
           pn_read_required(section, "count", error) &&
           (!area || pn_read_box(area, &world->people_area, error));
}

// The scattered people are only checked here, because they follow the crowd among the movers.
bool pn_read_movers(const pn_node *world_section, pn_world *world, pn_error *error)
{
    people_spec people;
    return read_list(pn_node_find(world_section, "movers"), world, error) &&
           read_people(pn_node_find(world_section, "people"), &people, world, error);
}

bool pn_load_people(const pn_node *world_section, pn_scenario *scenario, pn_error *error)
{
    people_spec people;
    return read_people(pn_node_find(world_section, "people"), &people, &scenario->world, error) &&
           read_crowd(pn_node_find(world_section, "crowd"), scenario, error) &&
           (add_scattered(&scenario->world, &people) || pn_fail_memory(error));
}

static bool check_pedestrian(const pn_node *section, const pn_world *world, const pn_mover *mover,
                             pn_error *error)
{
    const pn_node *path = pn_node_find(section, "path");
    const pn_vec *points = mover->path.points.items;
    for (size_t i = 0; i < mover->path.points.count; i++)
        if (!pn_world_has_room(world, points[i], mover->footprint.reach))
            return pn_fail_node(error, path->children.items[i],
                                "a mover that reacts must fit here, inside the world and clear of "
                                "all obstacles");
    pn_placed start = pn_place(&mover->footprint, (pn_pose){points[0], 0});
    for (const pn_mover *other = world->movers.items; other < mover; other++)
        if (other->reacts && pn_mover_start_gap(other, &start) <= 0)
            return pn_fail_node(error, section, "it starts touching %s", pn_name_mover(other).text);
    return true;
}

bool pn_check_pedestrians(const pn_node *world_section, const pn_world *world, pn_error *error)
{
    const pn_node *list = pn_node_find(world_section, "movers");
    const pn_node *area = pn_node_find(pn_node_find(world_section, "people"), "area");
    for (size_t i = 0; list && i < list->children.count; i++)
        if (world->movers.items[i].reacts &&
            !check_pedestrian(list->children.items[i], world, &world->movers.items[i], error))
            return false;
    return !area || !pn_box_is_empty(pn_box_common(world->people_area, world->extent)) ||
           pn_fail_node(error, area, "it lies outside the world");
}
