// Where the scene is seen from, and how that maps the world onto the picture.
#ifndef PN_VIEWER_CAMERA_H
#define PN_VIEWER_CAMERA_H

#include "base/shapes.h"

typedef struct pn_point {
    double x, y, z;
} pn_point;

static inline pn_point pn_raised(pn_vec at, double height)
{
    return (pn_point){at.x, at.y, height};
}

// Part of the picture, with y counted from the top.
typedef struct pn_rect {
    double x, y, width, height;
} pn_rect;

static inline bool pn_rect_holds(pn_rect rect, pn_vec spot)
{
    return spot.x >= rect.x && spot.x < rect.x + rect.width && spot.y >= rect.y &&
           spot.y < rect.y + rect.height;
}

typedef enum pn_camera_kind {
    PN_ORBIT_CAMERA,
    PN_TOP_CAMERA,   // with no perspective, and north up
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

// A camera set on a part of the picture.
typedef struct pn_lens {
    pn_camera camera;
    pn_rect rect;
    bool is_flat;
    double distance; // from the eye to the target
    pn_point eye, right, up, forward;
} pn_lens;

pn_lens pn_lens_of(const pn_camera *camera, pn_rect rect);

// False if the point is behind the eye.
bool pn_lens_project(const pn_lens *lens, pn_point point, pn_vec *spot);

// Where the ray through a spot of the picture is at this height. False if it never is.
bool pn_lens_pick(const pn_lens *lens, pn_vec spot, double height, pn_vec *at);

// Metres to a unit of the picture, about a place on the floor. It grows beyond the picture's edge,
// so that what is drawn in steps of it costs little out of sight.
double pn_lens_grain(const pn_lens *lens, pn_vec at);

// For OpenGL: from coordinates about `origin` to clip space. All within `reach` of the origin
// shows.
void pn_lens_matrix(const pn_lens *lens, pn_vec origin, double reach, float matrix[16]);

// Closes in until posts of this height, standing on the points, just fit the rectangle.
void pn_camera_fit(pn_camera *camera, const pn_vec *points, size_t count, double height,
                   pn_rect rect);

#endif
