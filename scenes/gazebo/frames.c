#include "scenes/gazebo/frames.h"

#include "scenes/gazebo/element.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_CHAIN = 64,      // of relative frames; the limit also stops a cycle
    MAX_LOOKUPS = 10000, // for one pose
};

typedef struct pn_sdf_frame {
    const pn_node *parent, *element;
    const char *name;
    size_t length; // of the name
    unsigned rank; // old files may give a joint the name of a link, and then the link is meant
    bool is_resolved;
} frame;

typedef struct search {
    pn_sdf_frames *frames;
    int chain, lookups;
    pn_error *error;
} search;

typedef enum outcome {
    FOUND,
    UNKNOWN,
    FAILED,
} outcome;

const char *pn_sdf_name(const pn_node *element)
{
    const char *own = pn_sdf_is(element, "include") ? pn_sdf_text(element, "name") : "";
    return *own ? own : pn_sdf_text(pn_sdf_contents(element), "@name");
}

static int by_parent_and_name(const void *first, const void *second)
{
    const frame *a = first;
    const frame *b = second;
    if (a->parent != b->parent)
        return (uintptr_t)a->parent < (uintptr_t)b->parent ? -1 : 1;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return memcmp(a->name, b->name, a->length);
}

static int by_priority(const void *first, const void *second)
{
    const frame *a = first;
    const frame *b = second;
    int order = by_parent_and_name(a, b);
    return order ? order : (a->rank > b->rank) - (a->rank < b->rank);
}

// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth
static bool gather_below(pn_sdf_frames *frames, const pn_node *parent)
{
    static const char *const tags[] = {"model",      "link",  "include", "model_state",
                                       "link_state", "frame", "joint"};
    for (unsigned i = 0; i < parent->children.count; i++) {
        const pn_node *node = parent->children.items[i];
        if (node->parent != parent) // the contents of an <include>
            continue;
        for (unsigned k = 0; k < PN_COUNT(tags); k++) {
            const char *name = pn_sdf_is(node, tags[k]) ? pn_sdf_name(node) : "";
            if (*name && !PN_PUSH(frames->named, (frame){parent, node, name, strlen(name),
                                                         .rank = k * PN_MAX_NODES + i}))
                return false;
        }
        if (!gather_below(frames, node))
            return false;
    }
    return true;
}

bool pn_sdf_frames_gather(pn_sdf_frames *frames, const pn_sdf_files *files)
{
    *frames = (pn_sdf_frames){.report = files->report};
    for (size_t i = 0; i < files->documents.count; i++)
        if (!gather_below(frames, files->documents.items[i].root))
            return false;
    frame *all = frames->named.items;
    if (!all)
        return true;
    qsort(all, frames->named.count, sizeof *all, by_priority);
    size_t kept = 1;
    for (size_t i = 1; i < frames->named.count; i++)
        if (by_parent_and_name(&all[kept - 1], &all[i]) != 0)
            all[kept++] = all[i];
    frames->named.count = kept;
    frames->transforms = calloc(kept, sizeof(pn_transform));
    return frames->transforms != NULL;
}

void pn_sdf_frames_free(pn_sdf_frames *frames)
{
    free(frames->named.items);
    free(frames->transforms);
}

static frame *find(const pn_sdf_frames *frames, const pn_node *parent, const char *name,
                   size_t length)
{
    frame wanted = {parent, .name = name, .length = length};
    return frames->named.count == 0 ? NULL
                                    : bsearch(&wanted, frames->named.items, frames->named.count,
                                              sizeof wanted, by_parent_and_name);
}

const pn_node *pn_sdf_find(const pn_sdf_frames *frames, const pn_node *parent, const char *name)
{
    const frame *found = parent ? find(frames, parent, name, strlen(name)) : NULL;
    return found ? found->element : NULL;
}

// Gazebo Classic ignores extra numbers, and a position or a rotation that is incomplete.
static bool read_pose_numbers(const search *self, const pn_node *pose, size_t count, double *values)
{
    size_t found = 0;
    if (count != 6 || !pn_sdf_is_classic(pose))
        return pn_sdf_numbers(pose, count, values, self->error);
    if (!pn_sdf_some_numbers(pose, count, values, &found, self->error))
        return false;
    for (size_t i = found / 3 * 3; i < count; i++)
        values[i] = 0;
    return found == 0 || found == count ||
           pn_sdf_remark_at(self->frames->report, PN_SDF_FAULTY_VALUE, pose);
}

static bool read_pose(const search *self, const pn_node *pose, pn_transform *transform)
{
    const char *format = pn_sdf_text(pose, "@rotation_format");
    bool is_quaternion = strcmp(format, "quat_xyzw") == 0;
    double v[7] = {[6] = 1};
    if (*format && !is_quaternion && strcmp(format, "euler_rpy") != 0)
        return pn_fail_node(self->error, pose, "rotation_format must be euler_rpy or quat_xyzw");
    if (!read_pose_numbers(self, pose, is_quaternion ? 7 : 6, v))
        return false;
    if (v[3] == 0 && v[4] == 0 && v[5] == 0 && v[6] == 0)
        return pn_fail_node(self->error, pose, "its quaternion is 0");
    double unit = pn_sdf_is_true(pose, "@degrees") ? pn_radians(1) : 1;
    pn_vec3 at = {v[0], v[1], v[2]};
    *transform = is_quaternion
                     ? pn_transform_from_quaternion(at, v + 3)
                     : pn_transform_from_angles(at, v[3] * unit, v[4] * unit, v[5] * unit);
    return true;
}

// The frame that the element's pose is given in, or "" for its parent's.
static const char *base_name(const pn_node *element, const pn_node *pose)
{
    const char *names[] = {pn_sdf_text(pose, "@relative_to"), pn_sdf_text(pose, "@frame"),
                           pn_sdf_text(element, "@attached_to")};
    for (size_t i = 0; i < PN_COUNT(names); i++)
        if (*names[i])
            return names[i];
    return pn_sdf_is(element, "joint") ? pn_sdf_text(element, "child") : "";
}

static bool resolve(search *self, const pn_node *element, const pn_sdf_scope *scope,
                    const pn_transform *parent, pn_transform *transform);
static outcome look_up(search *self, const pn_node *model, const char *name,
                       pn_transform *transform);

// Looks up the name within a member of the model. `named` is the member's entry, or NULL. Its
// transform is relative to the model, so it is kept for every include of the file.
// NOLINTNEXTLINE(misc-no-recursion): look_up bounds the depth
static outcome look_within(search *self, const pn_node *model, const pn_node *member, frame *named,
                           const char *name, pn_transform *transform)
{
    pn_transform inner;
    outcome found = look_up(self, pn_sdf_contents(member), name, &inner);
    if (found != FOUND)
        return found;
    pn_transform unnamed;
    pn_transform *own =
        named ? &self->frames->transforms[named - self->frames->named.items] : &unnamed;
    pn_sdf_scope scope = {model, pn_transform_identity()};
    if ((!named || !named->is_resolved) && !resolve(self, member, &scope, &scope.transform, own))
        return FAILED;
    if (named)
        named->is_resolved = true;
    *transform = pn_transform_compose(own, &inner);
    return FOUND;
}

// Gives a frame's transform in the model's. "table::leg" is a member of the nested model "table",
// or the whole name of a member, as Gazebo Classic writes it. A merged include adds its own names.
// NOLINTNEXTLINE(misc-no-recursion): it bounds the depth
static outcome look_up(search *self, const pn_node *model, const char *name,
                       pn_transform *transform)
{
    *transform = pn_transform_identity();
    if (!*name || strcmp(name, "__model__") == 0)
        return FOUND;
    if (!model || ++self->lookups > MAX_LOOKUPS)
        return UNKNOWN;
    frame *member = find(self->frames, model, name, strlen(name));
    outcome found =
        member ? look_within(self, model, member->element, member, "", transform) : UNKNOWN;
    for (const char *end = name; found == UNKNOWN && (end = strstr(end, "::")); end += 2)
        if ((member = find(self->frames, model, name, (size_t)(end - name))))
            found = look_within(self, model, member->element, member, end + 2, transform);
    for (size_t i = 0; found == UNKNOWN && i < model->children.count; i++) {
        const pn_node *child = model->children.items[i];
        if (pn_sdf_is(child, "include") && pn_sdf_is_true(child, "@merge"))
            found = look_within(self, model, child, NULL, name, transform);
    }
    return found;
}

// NOLINTNEXTLINE(misc-no-recursion): resolve bounds the depth
static bool resolve_base(search *self, const pn_node *element, const pn_node *pose,
                         const pn_sdf_scope *scope, pn_transform *base)
{
    const char *name = base_name(element, pose);
    if (!*name)
        return true;
    pn_transform local = pn_transform_identity();
    if (strcmp(name, "world") == 0) {
        *base = local;
        return true;
    }
    outcome found = look_up(self, scope->element, name, &local);
    if (found == FOUND)
        *base = pn_transform_compose(&scope->transform, &local);
    if (found != UNKNOWN)
        return found == FOUND;
    // Gazebo Classic makes no use of the attribute `frame`.
    if (name == pn_sdf_text(pose, "@frame") || !name[strspn(name, " ")])
        return pn_sdf_remark_at(self->frames->report, PN_SDF_FAULTY_VALUE, pose ? pose : element);
    return pn_fail_node(self->error, element, "no frame is named '%.80s'", name);
}

// The pose of a model with a placement frame is the pose of that frame.
// NOLINTNEXTLINE(misc-no-recursion): resolve bounds the depth
static bool apply_placement(search *self, const pn_node *element, pn_transform *transform)
{
    const pn_node *model = pn_sdf_contents(element);
    const char *name = pn_sdf_text(element, "placement_frame");
    name = *name ? name : pn_sdf_text(model, "@placement_frame");
    if (!*name || !model)
        return true;
    pn_transform placement;
    outcome found = look_up(self, model, name, &placement);
    if (found == UNKNOWN)
        return pn_fail_node(self->error, element, "it has no placement frame named '%.80s'", name);
    placement = pn_transform_inverse(&placement);
    *transform = pn_transform_compose(transform, &placement);
    return found == FOUND;
}

// NOLINTNEXTLINE(misc-no-recursion): it bounds the depth
static bool resolve(search *self, const pn_node *element, const pn_sdf_scope *scope,
                    const pn_transform *parent, pn_transform *transform)
{
    if (++self->chain > MAX_CHAIN)
        return pn_fail_node(self->error, element,
                            "its frames form a ring, or a chain longer than the limit of %d",
                            MAX_CHAIN);
    // The pose of an <include> replaces that of its model.
    const pn_node *pose = pn_node_child(element, "pose");
    pose = pose ? pose : pn_node_child(pn_sdf_contents(element), "pose");
    pn_transform base = *parent;
    pn_transform local = pn_transform_identity();
    if ((pose && !read_pose(self, pose, &local)) ||
        !resolve_base(self, element, pose, scope, &base))
        return false;
    *transform = pn_transform_compose(&base, &local);
    bool placed = apply_placement(self, element, transform);
    self->chain--;
    return placed;
}

bool pn_sdf_resolve_pose(pn_sdf_frames *frames, const pn_node *element, const pn_sdf_scope *scope,
                         const pn_transform *parent, pn_transform *transform, pn_error *error)
{
    return resolve(&(search){frames, .error = error}, element, scope, parent, transform);
}
