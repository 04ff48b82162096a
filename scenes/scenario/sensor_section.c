// The sections `robot.sonar`, `robot.lidar` and `robot.odometry`.
#include "base/convex_hull.h"
#include "base/number.h"
#include "scenes/scenario/sections.h"

#include <stdlib.h>

enum {
    MAX_TRANSDUCERS = 360,
    MAX_LIDAR_BEAMS = 2048,
};

#define SONAR(member) offsetof(pn_sonar_spec, member)
const pn_key PN_SONAR_KEYS[] = {
    {"count", PN_KEY_WHOLE, SONAR(count), 18, 0, MAX_TRANSDUCERS, NULL},
    {"beam_deg", PN_KEY_DEGREES, SONAR(beam), 20, 0.1, 90, NULL},
    {"range", PN_KEY_REAL, SONAR(range), 5, 1e-3, 1e5, NULL},
    {"rate", PN_KEY_REAL, SONAR(rate), 20, 0.1, 1000, NULL},
    {"noise", PN_KEY_REAL, SONAR(noise), 0, 0, 1e3, NULL},
    {"dropout", PN_KEY_REAL, SONAR(dropout), 0, 0, 1, NULL},
    {"max_incidence_deg", PN_KEY_DEGREES, SONAR(max_incidence), 90, 0, 90, NULL},
    {.name = "angles_deg"},
    {.name = "mounts"},
    {"min_range", PN_KEY_REAL, SONAR(min_range), 0, 0, 1e5, NULL},
    {0},
};

#define LIDAR(member) offsetof(pn_lidar_spec, member)
static const pn_key LIDAR_KEYS[] = {
    {"beams", PN_KEY_WHOLE, LIDAR(beams), 360, 2, MAX_LIDAR_BEAMS, NULL},
    {"fov_deg", PN_KEY_DEGREES, LIDAR(field_of_view), 360, 1, 360, NULL},
    {"range", PN_KEY_REAL, LIDAR(range), 10, 1e-3, 1e5, NULL},
    {"rate", PN_KEY_REAL, LIDAR(rate), 10, 0.1, 1000, NULL},
    {"noise", PN_KEY_REAL, LIDAR(noise), 0, 0, 1e3, NULL},
    {.name = "mount"},
    {"min_range", PN_KEY_REAL, LIDAR(min_range), 0, 0, 1e5, NULL},
    {0},
};

#define ODOMETRY(member) offsetof(pn_odometry_spec, member)
static const pn_key ODOMETRY_KEYS[] = {
    {"noise", PN_KEY_REAL, ODOMETRY(noise), 0.002, 0, 10, NULL},
    {"left_scale", PN_KEY_REAL, ODOMETRY(left_scale), 1, 0.5, 2, NULL},
    {"right_scale", PN_KEY_REAL, ODOMETRY(right_scale), 1, 0.5, 2, NULL},
    {"track_scale", PN_KEY_REAL, ODOMETRY(track_scale), 1, 0.5, 2, NULL},
    {0},
};

// A sensor's section may be true, for all its defaults, or false, for no such sensor.
static bool read_sensor(const pn_node *node, const pn_key *keys, void *spec, bool *is_enabled,
                        pn_error *error)
{
    bool is_flag = node && node->kind == PN_SCALAR;
    if (node && !is_flag)
        *is_enabled = true;
    return (!is_flag || pn_read_flag(node, is_enabled, error)) &&
           pn_read_section(is_flag ? NULL : node, keys, spec, error);
}

static int by_heading(const void *a, const void *b)
{
    const pn_pose *first = a;
    const pn_pose *second = b;
    int order = (first->heading > second->heading) - (first->heading < second->heading);
    return order != 0 ? order : pn_by_x_then_y(&first->at, &second->at);
}

// A mount may stand a little outside the outline, as on a bracket.
static bool read_mount(const pn_node *node, const pn_body *body, pn_pose *mount, pn_error *error)
{
    double values[3];
    if (!pn_read_tuple(node, "[x, y, degrees]", PN_COUNT(values), values, error))
        return false;
    *mount = (pn_pose){{values[0], values[1]}, pn_radians(fmod(fmod(values[2], 360) + 360, 360))};
    return pn_length(mount->at) <= PN_FURTHEST_MOUNT * body->footprint.reach ||
           pn_fail_node(error, node, "it is far outside the robot; x and y are in metres");
}

static bool read_transducer(const pn_node *node, bool has_place, const pn_body *body,
                            pn_pose *mount, pn_error *error)
{
    if (has_place)
        return read_mount(node, body, mount, error);
    double degrees = 0;
    bool read = pn_read_real(node, -360, 360, &degrees, error);
    mount->heading = pn_radians(fmod(degrees + 360, 360));
    return read;
}

static bool read_transducers(const pn_node *section, pn_robot_spec *robot, pn_error *error)
{
    pn_sonar_spec *sonar = &robot->sonar;
    const pn_node *mounts = pn_node_find(section, "mounts");
    const pn_node *angles = pn_node_find(section, "angles_deg");
    const pn_node *count = pn_node_find(section, "count");
    const pn_node *list = mounts ? mounts : angles;
    if (mounts && angles)
        return pn_fail_node(error, mounts, "give either 'angles_deg' or 'mounts', not both");
    if (list && !pn_check_list(list, 1, MAX_TRANSDUCERS, mounts ? "mounts" : "angles", error))
        return false;
    if (list && count && (size_t)sonar->count != list->children.count)
        return pn_fail_node(error, count, "%s lists %u", list->key, list->children.count);
    sonar->count = list ? (int)list->children.count : sonar->count;
    for (int i = 0; i < sonar->count; i++) {
        pn_pose mount = {.heading = pn_radians(360.0 * i / sonar->count)};
        if (list && !read_transducer(list->children.items[i], mounts, &robot->body, &mount, error))
            return false;
        if (!PN_PUSH(sonar->mounts, mount))
            return pn_fail_memory(error);
    }
    if (list)
        qsort(sonar->mounts.items, sonar->mounts.count, sizeof(pn_pose), by_heading);
    return true;
}

static bool check_range(const pn_node *robot_section, const char *sensor, double range,
                        double min_range, const pn_body *body, pn_error *error)
{
    const pn_node *section = pn_node_find(robot_section, sensor);
    const pn_node *node = pn_node_find(section, "range");
    if (min_range >= range)
        return pn_fail_node(error, pn_node_find(section, "min_range"),
                            "must be less than the range of %s", pn_numeral_brief(range).text);
    double reach = body->footprint.reach;
    return range > reach || pn_node_find(section, "mount") || pn_node_find(section, "mounts") ||
           pn_fail_node(error, node ? node : robot_section,
                        "the %s's range of %s counts from the robot's centre, and must be more "
                        "than its radius of %s",
                        sensor, pn_numeral_brief(range).text, pn_numeral_brief(reach).text);
}

bool pn_read_sensors(const pn_node *robot_section, pn_robot_spec *robot, pn_error *error)
{
    const pn_node *sonar = pn_node_find(robot_section, "sonar");
    const pn_node *lidar = pn_node_find(robot_section, "lidar");
    const pn_node *mount = pn_node_find(lidar, "mount");
    const pn_body *body = &robot->body;
    bool has_sonar = true;
    bool has_lidar = false;
    if (!read_sensor(sonar, PN_SONAR_KEYS, &robot->sonar, &has_sonar, error) ||
        !read_sensor(lidar, LIDAR_KEYS, &robot->lidar, &has_lidar, error) ||
        (mount && !read_mount(mount, body, &robot->lidar.mount, error)) ||
        !read_sensor(pn_node_find(robot_section, "odometry"), ODOMETRY_KEYS, &robot->odometry,
                     &robot->odometry.is_enabled, error))
        return false;
    robot->sonar.count *= has_sonar;
    robot->lidar.beams *= has_lidar;
    if (!read_transducers(sonar, robot, error))
        return false;
    if (robot->sonar.count == 0 && !has_lidar)
        return pn_fail_node(error, sonar, "a robot with no sonar needs a lidar");
    return (robot->sonar.count == 0 || check_range(robot_section, "sonar", robot->sonar.range,
                                                   robot->sonar.min_range, body, error)) &&
           (!has_lidar || check_range(robot_section, "lidar", robot->lidar.range,
                                      robot->lidar.min_range, body, error));
}
