// A controller that steers for the clear direction nearest to its goal. It keeps no memory, so it
// gets round posts but not out of a bay.
//
//     cc -shared -fPIC dodger.c -o dodger.so $(pkg-config --cflags pronav) -lm
//     pronav run posts.yaml --controller dodger.so
#include <pronav/pronav.h>

#include <math.h>

static const double PI = 3.14159265358979323846;
// Robot radii: half the width of the lane that it needs, and how far along it it looks.
static const double HALF_LANE = 1.5, LOOK_AHEAD = 6;
// Radians a second, for each radian by which it heads wrong.
static const double STEERING_GAIN = 3;

// How far its centre is from the first echo in a lane, at this angle from its heading.
static double clear_length(const pn_readings *scan, double angle, double half_width)
{
    double length = scan->max_range;
    for (int i = 0; i < scan->count; i++) {
        double aside = fabs(remainder(scan->angles[i] - angle, 2 * PI)) - scan->beam_width / 2;
        if (aside < PI / 2 && scan->ranges[i] * sin(aside) < half_width)
            length = fmin(length, scan->ranges[i]);
    }
    return length;
}

static void decide(void *self, const pn_observation *seen, pn_order *order)
{
    (void)self;
    const pn_readings *scan = seen->lidar->count ? seen->lidar : seen->sonar;
    double radius = seen->info->radius;
    double east = seen->goal_x - seen->state->x;
    double north = seen->goal_y - seen->state->y;
    double distance = hypot(east, north);
    double to_goal = remainder(atan2(north, east) - seen->state->heading, 2 * PI);

    // Each degree away from the goal costs twice as much as one away from the present heading.
    double wanted = fmin(fmin(LOOK_AHEAD * radius, distance + radius), scan->max_range);
    double way = PI;
    double least_cost = INFINITY;
    for (int step = -36; step < 36; step++) {
        double angle = remainder(to_goal + step * PI / 36, 2 * PI);
        double cost = 2 * fabs(step * PI / 36) + fabs(angle);
        if (cost < least_cost && clear_length(scan, angle, HALF_LANE * radius) >= wanted) {
            least_cost = cost;
            way = angle;
        }
    }

    // No faster than it can stop, with half its brakes, short of an echo or at the goal.
    double room = fmin(clear_length(scan, 0, 1.1 * radius) - HALF_LANE * radius, distance);
    double speed = fmin(sqrt(seen->info->max_accel * fmax(room, 0)), seen->info->max_speed);
    order->kind = PN_ORDER_STEER;
    order->speed = speed * cos(way);
    order->turn_rate = STEERING_GAIN * way;
}

const pn_controller pronav_controller = {
    .version = PN_API_VERSION,
    .name = "dodger",
    .decide = decide,
};
