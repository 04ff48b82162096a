#include "scenes/gazebo/counting.h"

#include "scenes/gazebo/element.h"
#include "scenes/gazebo/scene.h"

typedef struct counter {
    pn_sdf_locator *locator;
    size_t solids;
    pn_error *error;
} counter;

// A mesh is not counted as a shape here, because it is left out if it cannot be read.
static bool count_link(counter *self, const pn_node *link)
{
    for (size_t i = 0; i < link->children.count; i++) {
        const pn_node *child = link->children.items[i];
        const pn_node *shape = pn_sdf_is_collision(child) ? pn_sdf_geometry_of(child) : NULL;
        const pn_node *uri = shape && pn_sdf_is(shape, "mesh") ? pn_sdf_mesh_uri(shape) : NULL;
        if (uri && !pn_sdf_count_uri(self->locator, uri, self->error))
            return false;
        if (shape && pn_sdf_is_solid(shape) &&
            !pn_sdf_check_shape_count(++self->solids, shape, self->error))
            return false;
    }
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): the limits on nesting and includes bound the depth
static bool count_members(counter *self, const pn_node *element)
{
    bool fits = true;
    for (size_t i = 0; fits && i < element->children.count; i++) {
        const pn_node *child = element->children.items[i];
        const pn_node *contents = pn_sdf_contents(child);
        if (contents && pn_sdf_is(contents, "model"))
            fits = count_members(self, contents);
        else if (pn_sdf_is(child, "link") && pn_sdf_is(element, "model"))
            fits = count_link(self, child);
    }
    return fits;
}

bool pn_sdf_check_counts(const pn_node *outermost, pn_sdf_locator *locator, pn_error *error)
{
    const pn_node *world = pn_node_child(outermost, "world");
    return count_members(&(counter){locator, .error = error}, world ? world : outermost);
}
