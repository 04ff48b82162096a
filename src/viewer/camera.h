// The camera, and its projection from the world to the picture.
#ifndef PN_VIEWER_CAMERA_H
#define PN_VIEWER_CAMERA_H

#include "base/shapes.h"

typedef struct pn_point {
    double x, y, z;
} pn_point;

static inline pn_point pn_at_height(pn_vec at, double height)
{
    return (pn_point){at.x, at.y, height};
}

// Part of the picture, with y counted from the top.
typedef struct pn_rect {
    double x, y, width, height;
} pn_rect;

static inline bool pn_rect_holds(pn_rect rect, pn_vec on_screen)
{
    return on_screen.x >= rect.x && on_screen.x < rect.x + rect.width && on_screen.y >= rect.y &&
           on_screen.y < rect.y + rect.height;
}

typedef enum pn_camera_kind {
    PN_ORBIT_CAMERA,
    PN_TOP_CAMERA,   // orthographic, with north up
    PN_CHASE_CAMERA, // its target is the robot, and its yaw counts from the robot's heading
    PN_CAMERA_KINDS,
} pn_camera_kind;

extern const char *const pn_camera_names[PN_CAMERA_KINDS];

typedef struct pn_camera {
    pn_camera_kind kind;
    pn_vec target; // on the floor, in the middle of the picture
    double yaw;    // the bearing that it looks along
    double pitch;  // below the horizon
    double span;   // metres from the picture's top to its bottom, at the target's distance
} pn_camera;

// The projection of a camera onto a rectangle of the picture.
typedef struct pn_projection {
    pn_camera camera;
    pn_rect rect;
    bool is_orthographic;
    double distance; // from the eye to the target
    pn_point eye, right, up, forward;
} pn_projection;

pn_projection pn_projection_of(const pn_camera *camera, pn_rect rect);

// False if the point is behind the eye.
bool pn_project(const pn_projection *projection, pn_point point, pn_vec *on_screen);

// Finds where the ray through a point of the picture meets the plane at this height. False if it
// does not.
bool pn_unproject(const pn_projection *projection, pn_vec on_screen, double height, pn_vec *at);

// The length on the floor, near `at`, of one point (the unit of layout). It grows outside the
// picture, so that lines there are drawn in few steps.
double pn_metres_per_point(const pn_projection *projection, pn_vec at);

// The view-projection matrix, for coordinates relative to `origin`. The far plane is beyond
// everything within `reach` of the origin.
void pn_projection_matrix(const pn_projection *projection, pn_vec origin, double reach,
                          float matrix[16]);

// Moves the camera so that the points, from the floor up to this height, just fit the rectangle.
void pn_camera_fit(pn_camera *camera, const pn_vec *points, size_t count, double height,
                   pn_rect rect);

#endif
