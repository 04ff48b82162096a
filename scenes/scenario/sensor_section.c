// The sections `robot.sonar`, `robot.lidar` and `robot.odometry`.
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
    {0},
};

#define LIDAR(member) offsetof(pn_lidar_spec, member)
static const pn_key LIDAR_KEYS[] = {
    {"beams", PN_KEY_WHOLE, LIDAR(beams), 360, 2, MAX_LIDAR_BEAMS, NULL},
    {"fov_deg", PN_KEY_DEGREES, LIDAR(field_of_view), 360, 1, 360, NULL},
    {"range", PN_KEY_REAL, LIDAR(range), 10, 1e-3, 1e5, NULL},
    {"rate", PN_KEY_REAL, LIDAR(rate), 10, 0.1, 1000, NULL},
    {"noise", PN_KEY_REAL, LIDAR(noise), 0, 0, 1e3, NULL},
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

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool read_angles(const pn_node *section, pn_sonar_spec *sonar, pn_error *error)
{
    const pn_node *list = pn_node_find(section, "angles_deg");
    const pn_node *count = pn_node_find(section, "count");
    if (list && !pn_check_list(list, 1, MAX_TRANSDUCERS, "angles", error))
        return false;
    if (list && count && (size_t)sonar->count != list->children.count)
        return pn_fail_node(error, count, "angles_deg lists %zu", list->children.count);
    sonar->count = list ? (int)list->children.count : sonar->count;
    for (int i = 0; i < sonar->count; i++) {
        double degrees = 360.0 * i / sonar->count;
        if (list && !pn_read_real(list->children.items[i], -360, 360, &degrees, error))
            return false;
        if (!PN_PUSH(sonar->angles, pn_radians(fmod(degrees + 360, 360))))
            return pn_fail_memory(error);
    }
    if (list)
        qsort(sonar->angles.items, sonar->angles.count, sizeof(double), by_value);
    return true;
}

static bool check_range(const pn_node *robot_section, const char *sensor, double range,
                        double radius, pn_error *error)
{
    const pn_node *node = pn_node_find(pn_node_find(robot_section, sensor), "range");
    return range > radius ||
           pn_fail_node(error, node ? node : robot_section,
                        "the %s's range of %s counts from the robot's centre, and must be more "
                        "than its radius of %s",
                        sensor, pn_numeral_brief(range).text, pn_numeral_brief(radius).text);
}

bool pn_read_sensors(const pn_node *robot_section, pn_robot_spec *robot, pn_error *error)
{
    const pn_node *sonar = pn_node_find(robot_section, "sonar");
    bool has_sonar = true;
    bool has_lidar = false;
    if (!read_sensor(sonar, PN_SONAR_KEYS, &robot->sonar, &has_sonar, error) ||
        !read_sensor(pn_node_find(robot_section, "lidar"), LIDAR_KEYS, &robot->lidar, &has_lidar,
                     error) ||
        !read_sensor(pn_node_find(robot_section, "odometry"), ODOMETRY_KEYS, &robot->odometry,
                     &robot->odometry.is_enabled, error))
        return false;
    robot->sonar.count *= has_sonar;
    robot->lidar.beams *= has_lidar;
    if (!read_angles(sonar, &robot->sonar, error))
        return false;
    if (robot->sonar.count == 0 && !has_lidar)
        return pn_fail_node(error, sonar, "a robot with no sonar needs a lidar");
    double radius = robot->body.radius;
    return (robot->sonar.count == 0 ||
            check_range(robot_section, "sonar", robot->sonar.range, radius, error)) &&
           (!has_lidar || check_range(robot_section, "lidar", robot->lidar.range, radius, error));
}
