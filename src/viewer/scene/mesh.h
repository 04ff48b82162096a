// Coloured triangles. The sun never moves, so light is worked into the colours as they are added.
#ifndef PN_VIEWER_SCENE_MESH_H
#define PN_VIEWER_SCENE_MESH_H

#include "base/array.h"
#include "src/viewer/camera.h"
#include "src/viewer/paint.h"
#include "src/viewer/scene/tessellate.h"

typedef struct pn_vertex {
    float x, y, z;
    pn_paint paint;
} pn_vertex;

// Starts zeroed but for its origin.
typedef struct pn_mesh {
    pn_vec origin; // of the vertices, since floats cannot hold a survey's coordinates
    PN_ARRAY(pn_vertex) vertices;
    PN_ARRAY(uint32_t) indices;
    bool exhausted; // memory ran out
} pn_mesh;

void pn_mesh_clear(pn_mesh *mesh);
void pn_mesh_free(pn_mesh *mesh);

// Along the floor, the way that shadows fall.
static const pn_vec PN_SHADOW_WAY = {0.8, -0.6};

// The colour of a surface with this unit normal.
pn_paint pn_lit(uint32_t colour, pn_point normal);

// Corners go counter-clockwise as seen from outside, and faces are convex.
void pn_mesh_face(pn_mesh *mesh, const pn_point *corners, const pn_paint *paints, size_t count);

// A level face in one colour.
void pn_mesh_patch(pn_mesh *mesh, const pn_vec *corners, size_t count, double height,
                   pn_paint paint);

// The upright sides and the level top of a solid.
typedef struct pn_block {
    double bottom, top;
    uint32_t side_colour, top_colour;
} pn_block;

// One side of a block, whose inside is on the left from a to b. The normals are those at its ends.
void pn_mesh_side(pn_mesh *mesh, const pn_block *block, pn_vec a, pn_vec b, pn_vec normal_a,
                  pn_vec normal_b);

// From some plane's coordinates to the world's.
typedef struct pn_placing {
    pn_vec origin, east; // `east` is the plane's unit of x
} pn_placing;

static inline pn_vec pn_placed(pn_placing placing, pn_vec point)
{
    return pn_add(placing.origin, pn_rotate(point, placing.east));
}

// The top face of a solid, from a polygon of any shape.
void pn_mesh_top(pn_mesh *mesh, const pn_block *block, const pn_polygon_edges *polygon,
                 pn_placing placing);

// The outline goes counter-clockwise, and may be concave. Gentle corners are shaded as round.
void pn_mesh_prism(pn_mesh *mesh, const pn_block *block, const pn_vec *outline, size_t count);

enum {
    PN_MOST_SIDES = 96
};

void pn_circle_outline(pn_vec *outline, size_t sides, pn_vec centre, double radius);
void pn_mesh_drum(pn_mesh *mesh, const pn_block *block, pn_vec centre, double radius, size_t sides);

#endif
