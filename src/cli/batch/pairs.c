#include "src/cli/batch/pairs.h"

#include "base/error.h"
#include "base/random.h"
#include "scenes/world/indoors.h"

#include <stdio.h>
#include <stdlib.h>

// The width of a route that a robot is expected to find, in robot widths.
static const double ROUTE_WIDTHS = 1.5;
static const double CELL_RADII = 0.25;
// A larger world gets larger cells, and loses only its narrowest routes.
static const double MAX_CELLS = 2e6;
// Enough to draw two points in a region that covers a thousandth of the world.
static const int MAX_DRAWS = 200000;
// Above the random streams that a simulation uses.
static const uint64_t FIRST_STREAM = UINT64_C(1) << 32;

// A world is a building if this part of the free space in its core is enclosed, or if one
// enclosed region lies along this part of its outline.
static const double LEAST_ENCLOSED = 1.0 / 3;
static const int SAMPLES_A_SIDE = 48;
// Metres. In the open, trips reach this far beyond the obstacles, and a route's width more.
static const double OPEN_MARGIN = 1;

enum {
    UNLABELLED = 0,
    TOO_NARROW = -1,
    INSIDE_OBSTACLE = -2, // far from any surface, but inside an obstacle
    ELSEWHERE = -3,       // free, but not where trips are drawn
};

static pn_vec centre_of(const pn_regions *regions, const pn_world *world, int cell)
{
    div_t place = div(cell, regions->width);
    return pn_step(world->extent.min, (pn_vec){place.rem + 0.5, place.quot + 0.5}, regions->cell);
}

static int cell_at(const pn_regions *regions, const pn_world *world, pn_vec point)
{
    pn_vec place = pn_scale(pn_sub(point, world->extent.min), 1 / regions->cell);
    return (int)pn_clamp(place.y, 0, regions->height - 1) * regions->width +
           (int)pn_clamp(place.x, 0, regions->width - 1);
}

// Breadth-first flood fill of one connected component. `queue` must be able to hold every cell.
static void flood_fill(pn_regions *regions, int *queue, int first, int label)
{
    int width = regions->width;
    regions->labels[first] = label;
    queue[0] = first;
    for (int next = 0, count = 1; next < count; next++) {
        int cell = queue[next];
        const int beside[] = {cell % width > 0 ? cell - 1 : cell,
                              cell % width < width - 1 ? cell + 1 : cell,
                              cell >= width ? cell - width : cell,
                              cell / width < regions->height - 1 ? cell + width : cell};
        for (size_t i = 0; i < PN_COUNT(beside); i++)
            if (regions->labels[beside[i]] == UNLABELLED) {
                regions->labels[beside[i]] = label;
                queue[count++] = beside[i];
            }
    }
}

// The corner of a world with an outside is outside, and so is the region nearest to it.
static int outer_region(const pn_regions *regions, const pn_world *world)
{
    for (int i = 0; i < regions->width * regions->height; i++)
        if (regions->labels[i] > 0)
            return pn_box_holds(regions->built, centre_of(regions, world, i)) ? 0
                                                                              : regions->labels[i];
    return 0;
}

// A region that is cut off from the outside is indoors, even behind a railing that rays pass.
static bool is_indoors(const pn_regions *regions, const pn_world *world, int region, pn_vec point)
{
    return (regions->outside && region != regions->outside) ||
           pn_world_is_enclosed(world, regions->built, point);
}

static bool is_mostly_indoors(const pn_regions *regions, const pn_world *world, pn_box core)
{
    pn_vec step = pn_scale(pn_box_size(core), 1.0 / SAMPLES_A_SIDE);
    int free_count = 0;
    int indoor_count = 0;
    for (int i = 0; i < SAMPLES_A_SIDE * SAMPLES_A_SIDE; i++) {
        div_t place = div(i, SAMPLES_A_SIDE);
        int cell = cell_at(
            regions, world,
            pn_add(core.min, (pn_vec){(place.rem + 0.5) * step.x, (place.quot + 0.5) * step.y}));
        if (regions->labels[cell] > 0) {
            free_count++;
            indoor_count +=
                is_indoors(regions, world, regions->labels[cell], centre_of(regions, world, cell));
        }
    }
    return indoor_count > LEAST_ENCLOSED * free_count;
}

// The indoor region beside a surface, or 0.
static int region_beside(const pn_regions *regions, const pn_world *world,
                         const pn_capsule *surface)
{
    pn_vec middle = pn_scale(pn_add(surface->a, surface->b), 0.5);
    pn_vec across = pn_left_of(pn_direction(pn_bearing(surface->a, surface->b)));
    double reach = surface->radius + regions->clearance + 2 * regions->cell;
    for (int side = -1; side <= 1; side += 2) {
        int cell = cell_at(regions, world, pn_step(middle, across, side * reach));
        if (regions->labels[cell] > 0 &&
            is_indoors(regions, world, regions->labels[cell], centre_of(regions, world, cell)))
            return regions->labels[cell];
    }
    return 0;
}

// A building of long corridors has little area, but one of its regions lies along much of the
// outline. A town of hollow houses has no such region. `lengths` has a 0 for each region.
static bool walls_line_one_region(const pn_regions *regions, const pn_world *world, double *lengths)
{
    size_t stride = world->surfaces.count / (size_t)(SAMPLES_A_SIDE * SAMPLES_A_SIDE) + 1;
    double total = 0;
    double most = 0;
    for (size_t i = 0; i < world->surfaces.count; i += stride) {
        const pn_capsule *surface = &world->surfaces.items[i];
        if (!pn_box_holds(regions->built, surface->a))
            continue;
        double length = pn_capsule_length(surface);
        int region = region_beside(regions, world, surface);
        total += length;
        lengths[region] += region ? length : 0;
        most = pn_max(most, lengths[region]);
    }
    return most > LEAST_ENCLOSED * total;
}

static bool choose_area(pn_regions *regions, const pn_world *world, pn_error *error)
{
    regions->area =
        world->has_trip_area ? pn_box_common(world->trip_area, world->extent) : world->extent;
    if (pn_box_is_empty(regions->area))
        return pn_fail(error, "the area for trips lies outside the world");
    if (world->has_trip_area || !pn_world_has_outside(world, &regions->built))
        return true;
    pn_box core = pn_world_core(world, regions->built);
    double *lengths =
        pn_box_is_empty(core) ? NULL : calloc((size_t)regions->count + 1, sizeof *lengths);
    if (!lengths)
        return pn_fail_memory(error);
    regions->outside = outer_region(regions, world);
    bool is_building =
        is_mostly_indoors(regions, world, core) || walls_line_one_region(regions, world, lengths);
    free(lengths);
    if (is_building) {
        regions->zone = PN_INDOORS;
        regions->area = regions->built;
    } else if (world->has_sdf) {
        regions->zone = regions->outside ? PN_OUTDOORS : PN_ANYWHERE;
        regions->area = pn_box_common(
            world->extent, pn_box_grown(regions->built, OPEN_MARGIN + 2 * regions->clearance));
    }
    return true;
}

pn_trip_size pn_trip_size_of(const pn_scenario *scenario)
{
    const pn_body *body = &scenario->robots.items[0].body;
    // A body that has only a radius, as in `pronav init`, is a disc.
    return (pn_trip_size){pn_max(body->footprint.reach, body->radius),
                          body->max_reverse_speed > 0 ? 0 : body->min_turn_radius};
}

bool pn_regions_find(pn_regions *regions, const pn_scenario *scenario, pn_error *error)
{
    return pn_regions_find_for(regions, scenario, pn_trip_size_of(scenario), error);
}

bool pn_regions_find_for(pn_regions *regions, const pn_scenario *scenario, pn_trip_size robot,
                         pn_error *error)
{
    const pn_world *world = &scenario->world;
    pn_vec size = pn_box_size(world->extent);
    double cell = pn_max(CELL_RADII * robot.reach,
                         pn_max(sqrt(size.x * size.y / MAX_CELLS), (size.x + size.y) / MAX_CELLS));
    *regions = (pn_regions){robot,
                            ROUTE_WIDTHS * robot.reach,
                            cell,
                            (int)(size.x / cell) + 1,
                            (int)(size.y / cell) + 1,
                            .labels = NULL};
    int count = regions->width * regions->height;
    regions->labels = calloc((size_t)count, sizeof *regions->labels);
    int *queue = calloc((size_t)count, sizeof *queue);
    if (!regions->labels || !queue) {
        free(queue);
        return pn_fail_memory(error);
    }

    // If two neighbouring centres have this clearance, the segment between them has enough.
    double clearance = hypot(regions->clearance, cell / 2);
    for (int i = 0; i < count; i++) {
        pn_vec centre = centre_of(regions, world, i);
        regions->labels[i] = pn_world_distance(world, centre, centre, clearance) < clearance ||
                                     pn_world_is_unmapped(world, centre)
                                 ? TOO_NARROW
                                 : UNLABELLED;
    }
    for (int i = 0; i < count; i++)
        if (regions->labels[i] == UNLABELLED)
            flood_fill(regions, queue, i,
                       pn_world_is_solid(world, centre_of(regions, world, i)) ? INSIDE_OBSTACLE
                                                                              : ++regions->count);
    free(queue);
    return choose_area(regions, world, error);
}

void pn_regions_free(pn_regions *regions)
{
    free(regions->labels);
}

static int region_at(const pn_regions *regions, const pn_scenario *scenario, pn_vec point)
{
    const pn_world *world = &scenario->world;
    int cell = cell_at(regions, world, point);
    double clearance = regions->clearance;
    if (regions->labels[cell] < 0 || pn_world_is_unmapped(world, point) ||
        pn_world_distance(world, point, centre_of(regions, world, cell), clearance) < clearance)
        return TOO_NARROW;
    const pn_footprint origin = {0};
    const pn_placed place = pn_place(&origin, (pn_pose){point, 0});
    for (size_t i = 0; i < world->movers.count; i++)
        if (pn_mover_start_gap(&world->movers.items[i], &place) < clearance)
            return TOO_NARROW;
    for (size_t i = 0; i < scenario->require.keep_out.count; i++)
        if (pn_obstacle_distance(&scenario->require.keep_out.items[i], point) < clearance)
            return TOO_NARROW;
    int region = regions->labels[cell];
    bool is_wanted = regions->zone == PN_INDOORS
                         ? is_indoors(regions, world, region, point)
                         : regions->zone == PN_ANYWHERE || region == regions->outside;
    return is_wanted ? region : ELSEWHERE;
}

// A car that cannot reverse needs a free turning circle on one side, or it may start facing a wall
// that it cannot avoid.
static bool can_turn_round(const pn_regions *regions, const pn_world *world, pn_vec start,
                           double heading)
{
    double radius = regions->size.turn_radius;
    double room = radius + regions->clearance;
    for (int side = -1; radius > 0 && side <= 1; side += 2) {
        pn_vec centre = pn_step(start, pn_left_of(pn_direction(heading)), side * radius);
        if (pn_box_holds(world->extent, centre) &&
            pn_world_distance(world, centre, centre, room) >= room)
            return true;
    }
    return radius == 0;
}

static double draw_coordinate(pn_random *random, double low, double high)
{
    return round(1000 * (low + (high - low) * pn_random_uniform(random))) / 1000;
}

static pn_vec draw_point(pn_random *random, pn_box box)
{
    double x = draw_coordinate(random, box.min.x, box.max.x);
    return (pn_vec){x, draw_coordinate(random, box.min.y, box.max.y)};
}

bool pn_pair_draw(pn_pair *pair, const pn_regions *regions, const pn_scenario *scenario,
                  uint64_t seed, uint64_t number, pn_error *error)
{
    pn_random *random = pn_random_create(seed, FIRST_STREAM + number);
    if (!random)
        return pn_fail_memory(error);
    pn_pair drawn = {.heading_deg = pn_random_below(random, 360) - 179};

    // A free point becomes the goal if it is in the start's region. Otherwise it is the new start.
    int start_region = TOO_NARROW;
    bool found = false;
    for (int draws = 0; draws < MAX_DRAWS && !found; draws++) {
        drawn.goal = draw_point(random, regions->area);
        int region = region_at(regions, scenario, drawn.goal);
        found = region > 0 && region == start_region;
        if (region > 0 && !found &&
            can_turn_round(regions, &scenario->world, drawn.goal, pn_radians(drawn.heading_deg))) {
            drawn.start = drawn.goal;
            start_region = region;
        }
    }
    pn_random_free(random);
    if (found)
        *pair = drawn;
    return found ||
           pn_fail(error, "found no start and goal with a route %g m wide between them%s%s",
                   2 * regions->clearance,
                   scenario->world.has_trip_area ? " in the area for trips" : "",
                   regions->size.turn_radius > 0
                       ? ", and room at the start for the car to turn round"
                       : "");
}

pn_pair_settings pn_settings_of_pair(const pn_pair *pair)
{
    pn_pair_settings settings;
    size_t size = sizeof settings.words[0];
    snprintf(settings.words[0], size, "robot.start=[%.3f,%.3f]", pair->start.x, pair->start.y);
    snprintf(settings.words[1], size, "robot.heading_deg=%.0f", pair->heading_deg);
    snprintf(settings.words[2], size, "robot.goal=[%.3f,%.3f]", pair->goal.x, pair->goal.y);
    return settings;
}
