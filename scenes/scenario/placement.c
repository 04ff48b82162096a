#include "scenes/scenario/placement.h"

#include "base/number.h"

static int heading_count(const pn_footprint *footprint, pn_pose pose)
{
    return footprint->count > 0 && isnan(pose.heading) ? 360 : 1;
}

static pn_placed place(const pn_footprint *footprint, pn_pose pose, int degrees)
{
    if (isnan(pose.heading))
        pose.heading = pn_radians(degrees);
    return pn_place(footprint, pose);
}

bool pn_footprint_fits(const pn_world *world, const pn_footprint *footprint, pn_pose pose)
{
    if (pn_world_is_solid(world, pose.at))
        return false;
    for (int i = 0; i < heading_count(footprint, pose); i++) {
        pn_placed placed = place(footprint, pose, i);
        if (pn_world_gap(world, &placed, (pn_vec){0, 0}, footprint->reach) > 0)
            return true;
    }
    return false;
}

bool pn_footprint_clears(const pn_obstacle *obstacle, const pn_footprint *footprint, pn_pose pose)
{
    for (int i = 0; i < heading_count(footprint, pose); i++) {
        pn_placed placed = place(footprint, pose, i);
        if (pn_obstacle_gap(obstacle, &placed, (pn_vec){0, 0}) > 0)
            return true;
    }
    return false;
}

bool pn_check_position(const pn_world *world, const pn_body *body, pn_vec at, double tolerance,
                       pn_error *error)
{
    pn_box box = world->extent;
    if (!pn_box_holds(box, at))
        return pn_fail(error, "it is outside the world, which spans [%s, %s, %s, %s]",
                       pn_numeral_brief(box.min.x).text, pn_numeral_brief(box.min.y).text,
                       pn_numeral_brief(box.max.x).text, pn_numeral_brief(box.max.y).text);
    if (pn_world_is_solid(world, at))
        return pn_fail(error, "it is inside an obstacle%s",
                       world->has_map ? ", or where the map is not free" : "");
    double radius = pn_inscribed_radius(&body->footprint);
    double distance = pn_world_distance(world, at, at, 2 * body->radius);
    if (distance + tolerance > radius)
        return true;
    return pn_fail(error,
                   "it is %s m from an obstacle or the world's edge, so a robot %s %s "
                   "does not fit there",
                   pn_numeral_brief(round(distance * 1e6) / 1e6).text,
                   body->footprint.count > 0 ? "whose outline is nowhere nearer than" : "of radius",
                   pn_numeral_brief(radius).text);
}

bool pn_check_heading(const pn_world *world, const pn_body *body, pn_pose pose, pn_error *error)
{
    pn_placed placed = pn_place(&body->footprint, pose);
    return body->footprint.count == 0 ||
           pn_world_gap(world, &placed, (pn_vec){0, 0}, body->radius) > 0 ||
           pn_fail(error,
                   "with a heading of %s degrees, the footprint touches an obstacle or the "
                   "world's edge there",
                   pn_numeral_brief(round(pn_degrees(pose.heading) * 1e6) / 1e6).text);
}

bool pn_check_start(const pn_world *world, const pn_body *body, pn_pose start, pn_error *error)
{
    return pn_check_position(world, body, start.at, 0, error) &&
           pn_check_heading(world, body, start, error);
}

bool pn_start_touches(const pn_scenario *scenario, size_t robot, pn_pose start, size_t count,
                      pn_error *name)
{
    pn_placed own = pn_place(&scenario->robots.items[robot].body.footprint, start);
    for (size_t i = 0; i < count; i++) {
        const pn_robot_spec *other = &scenario->robots.items[i];
        pn_placed placed = pn_place(&other->body.footprint, other->start);
        if (i != robot && pn_swept_gap(&own, (pn_vec){0, 0}, &placed) == 0)
            return !pn_fail(name, "the robot '%s'", other->name);
    }
    for (size_t i = 0; i < scenario->world.movers.count; i++) {
        const pn_mover *mover = &scenario->world.movers.items[i];
        if (pn_mover_start_gap(mover, &own) <= 0)
            return !pn_fail(name, "%s", pn_name_mover(mover).text);
    }
    return false;
}
