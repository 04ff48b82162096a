// A controller that steers for the clear direction nearest to its goal. It keeps no memory, so it
// passes small obstacles, but cannot leave a concave one.
//
//     cc -shared -fPIC dodger.c -o dodger.so $(pkg-config --cflags pronav) -lm
//     pronav run posts.yaml --controller dodger.so
#include <pronav/pronav.h>

#include <math.h>

static const double PI = 3.14159265358979323846;
// In robot radii: half the width of the free corridor that it needs, and how far ahead it looks.
static const double CORRIDOR_HALF_WIDTH = 1.5, LOOK_AHEAD = 6;
// Proportional gain: the turn rate for each radian of heading error.
static const double STEERING_GAIN = 3;

// The distance from the robot's centre to the nearest echo in a corridor at this angle from its
// heading.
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
    double direction = PI;
    double least_cost = INFINITY;
    for (int step = -36; step < 36; step++) {
        double angle = remainder(to_goal + step * PI / 36, 2 * PI);
        double cost = 2 * fabs(step * PI / 36) + fabs(angle);
        if (cost < least_cost &&
            clear_length(scan, angle, CORRIDOR_HALF_WIDTH * radius) >= wanted) {
            least_cost = cost;
            direction = angle;
        }
    }

    // The speed from which half its deceleration stops it before an echo, or at the goal.
    double free_distance =
        fmin(clear_length(scan, 0, 1.1 * radius) - CORRIDOR_HALF_WIDTH * radius, distance);
    double speed =
        fmin(sqrt(seen->info->max_accel * fmax(free_distance, 0)), seen->info->max_speed);
    order->kind = PN_ORDER_STEER;
    order->speed = speed * cos(direction);
    order->turn_rate = STEERING_GAIN * direction;
}

const pn_controller pronav_controller = {
    .version = PN_API_VERSION,
    .name = "dodger",
    .decide = decide,
};
