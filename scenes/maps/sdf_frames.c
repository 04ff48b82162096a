#include "scenes/maps/sdf_frames.h"

#include "base/text.h"
#include "scenes/document/keys.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// The longest chain of relative frames. The limit also stops a cycle.
static const int MAX_CHAIN = 64;

typedef struct pn_sdf_frame {
    const pn_node *parent, *element;
    const char *name;
    size_t length; // of the name
    bool is_resolved;
    pn_transform transform;
} frame;

typedef struct search {
    pn_sdf_frames *frames;
    int chain;
    pn_error *error;
} search;

const char *pn_sdf_text(const pn_node *element, const char *key)
{
    const pn_node *child = pn_node_child(element, key);
    return child ? child->text : "";
}

bool pn_sdf_is_true(const pn_node *element, const char *key)
{
    const char *text = pn_sdf_text(element, key);
    return strcmp(text, "1") == 0 || strcasecmp(text, "true") == 0;
}

bool pn_sdf_numbers(const pn_node *node, size_t count, double *values, pn_error *error)
{
    if (!node || !node->text[0])
        return true;
    char text[PN_MAX_SCALAR + 1];
    snprintf(text, sizeof text, "%s", node->text);
    size_t found = 0;
    for (char *rest = text, *word; (word = pn_text_next_word(&rest)); found++) {
        pn_node number = *node;
        number.kind = PN_SCALAR;
        number.text = word;
        if (found < count &&
            !pn_read_real(&number, -PN_MAX_COORDINATE, PN_MAX_COORDINATE, &values[found], error))
            return false;
    }
    return found == count || pn_fail_node(error, node, "has %zu values, not %zu", found, count);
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

bool pn_sdf_frames_gather(pn_sdf_frames *frames, const pn_document *document)
{
    static const char *const tags[] = {"model", "link", "frame", "joint", "include"};
    for (size_t i = 0; i < document->nodes.count; i++) {
        const pn_node *node = document->nodes.items[i];
        for (size_t k = 0; node->key && k < PN_COUNT(tags); k++) {
            if (strcmp(node->key, tags[k]) != 0)
                continue;
            const char *name = pn_sdf_text(node, strcmp(tags[k], "include") ? "@name" : "name");
            if (*name &&
                !PN_PUSH(*frames, (frame){node->parent, node, name, .length = strlen(name)}))
                return false;
        }
    }
    if (frames->count > 0)
        qsort(frames->items, frames->count, sizeof(frame), by_parent_and_name);
    return true;
}

static frame *find(const pn_sdf_frames *frames, const pn_node *parent, const char *name,
                   size_t length)
{
    frame wanted = {parent, .name = name, .length = length};
    return frames->count == 0
               ? NULL
               : bsearch(&wanted, frames->items, frames->count, sizeof wanted, by_parent_and_name);
}

const pn_node *pn_sdf_find(const pn_sdf_frames *frames, const pn_node *parent, const char *name)
{
    const frame *found = find(frames, parent, name, strlen(name));
    return found ? found->element : NULL;
}

static bool read_pose(const pn_node *pose, pn_transform *transform, pn_error *error)
{
    const char *format = pn_sdf_text(pose, "@rotation_format");
    bool is_quaternion = strcmp(format, "quat_xyzw") == 0;
    double v[7] = {[6] = 1};
    if (*format && !is_quaternion && strcmp(format, "euler_rpy") != 0)
        return pn_fail_node(error, pose, "rotation_format must be euler_rpy or quat_xyzw");
    if (!pn_sdf_numbers(pose, is_quaternion ? 7 : 6, v, error))
        return false;
    if (v[3] == 0 && v[4] == 0 && v[5] == 0 && v[6] == 0)
        return pn_fail_node(error, pose, "its quaternion is 0");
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
    return strcmp(element->key, "joint") == 0 ? pn_sdf_text(element, "child") : "";
}

static bool resolve(search *self, const pn_node *element, const pn_sdf_scope *scope,
                    const pn_transform *parent, pn_transform *transform);

// A name may refer into nested models, as in "table::leg".
// NOLINTNEXTLINE(misc-no-recursion): resolve bounds the depth
static bool resolve_name(search *self, const pn_node *referrer, const char *name,
                         pn_sdf_scope scope, pn_transform *transform)
{
    for (const char *part = name; *part && strcmp(part, "__model__") != 0;) {
        const char *colons = strstr(part, "::");
        size_t length = colons ? (size_t)(colons - part) : strlen(part);
        frame *found = find(self->frames, scope.element, part, length);
        if (!found)
            return pn_fail_node(self->error, referrer, "no frame is named '%.80s'", name);
        if (!found->is_resolved &&
            !resolve(self, found->element, &scope, &scope.transform, &found->transform))
            return false;
        found->is_resolved = true;
        scope = (pn_sdf_scope){found->element, found->transform};
        part += length + (colons ? 2 : 0);
    }
    *transform = scope.transform;
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): it bounds the depth
static bool resolve(search *self, const pn_node *element, const pn_sdf_scope *scope,
                    const pn_transform *parent, pn_transform *transform)
{
    if (++self->chain > MAX_CHAIN)
        return pn_fail_node(self->error, element,
                            "its frames form a ring, or a chain longer than the limit of %d",
                            MAX_CHAIN);
    const pn_node *pose = pn_node_child(element, "pose");
    const char *name = base_name(element, pose);
    bool in_world = strcmp(name, "world") == 0;
    pn_transform base = in_world ? pn_transform_identity() : *parent;
    pn_transform local;
    if (!read_pose(pose, &local, self->error) ||
        (*name && !in_world && !resolve_name(self, element, name, *scope, &base)))
        return false;
    *transform = pn_transform_compose(&base, &local);
    self->chain--;
    return true;
}

bool pn_sdf_resolve_pose(pn_sdf_frames *frames, const pn_node *element, const pn_sdf_scope *scope,
                         const pn_transform *parent, pn_transform *transform, pn_error *error)
{
    return resolve(&(search){frames, 0, error}, element, scope, parent, transform);
}
