#include "scenes/gazebo/report.h"

#include "base/path.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// What is said of one, what is said of several, and the advice. In the order of pn_sdf_remark.
static const char *const WORDING[PN_SDF_REMARKS][3] = {
    {"model was not found and is left out", "models were not found and are left out", ""},
    {"mesh was not found and is left out", "meshes were not found and are left out", ""},
    {"mesh or polyline is left out", "meshes or polylines are left out", "; see docs/install.md"},
    {"mesh cannot be read and is left out", "meshes cannot be read and are left out", ""},
    {"element is not supported and is left out", "elements are not supported and are left out",
     "; add what matters under world.obstacles or world.movers"},
    {"link has a <visual> with no <collision>, which is not solid",
     "links have a <visual> with no <collision>, which is not solid", ""},
    {"model is not static and is left out above the robot, though it may fall in Gazebo",
     "models are not static and are left out above the robot, though they may fall in Gazebo", ""},
    {"model is not static, and here it stands still",
     "models are not static, and here they stand still", ""},
    {"wide, low shape is an obstacle and not the floor",
     "wide, low shapes are obstacles and not the floor",
     "; to drive there, raise the lower of the heights (--heights or world.heights)"},
    {"mesh has sloping ground, which is an obstacle here",
     "meshes have sloping ground, which is an obstacle here", "; pronav has one level floor"},
    {"shape fills most of the world", "shapes fill most of the world",
     "; if that is the ground, raise the heights (--heights or world.heights)"},
    {"Fuel model is not in the cache, so a local one of that name is used",
     "Fuel models are not in the cache, so local ones of those names are used", ""},
    {"faulty value is read as Gazebo Classic reads it",
     "faulty values are read as Gazebo Classic reads them", ""},
};

bool pn_sdf_remark_on(pn_sdf_report *report, pn_sdf_remark kind, const char *format, ...)
{
    struct pn_sdf_examples *examples = &report->kinds[kind];
    char name[PN_SDF_EXAMPLE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(name, sizeof name, format, arguments) >= (int)sizeof name)
        memcpy(name + sizeof name - sizeof "...", "...", sizeof "...");
    va_end(arguments);
    examples->count++;
    int slot = 0;
    while (slot < PN_SDF_EXAMPLES && examples->names[slot][0] &&
           strcmp(examples->names[slot], name) != 0)
        slot++;
    if (slot < PN_SDF_EXAMPLES)
        memcpy(examples->names[slot], name, sizeof name);
    else
        examples->has_more = true;
    return true;
}

bool pn_sdf_remark_at(pn_sdf_report *report, pn_sdf_remark kind, const pn_node *element)
{
    // Most included files are named model.sdf, so the folder is shown too.
    const char *file = pn_path_file_name(element->source);
    if (file > element->source && strncmp(file, "model", strlen("model")) == 0)
        for (file--; file > element->source && file[-1] != '/';)
            file--;
    return pn_sdf_remark_on(report, kind, "<%.40s> at %s:%d", element->key, file, element->line);
}

static bool warn_of(const pn_sdf_report *report, int kind, const char *path, pn_warnings *warnings)
{
    const struct pn_sdf_examples *examples = &report->kinds[kind];
    const char(*names)[PN_SDF_EXAMPLE_SIZE] = examples->names;
    return examples->count == 0 ||
           pn_warnings_add(warnings, "%s: %zu %s: %s%s%s%s%s%s%s", path, examples->count,
                           WORDING[kind][examples->count > 1], names[0], *names[1] ? ", " : "",
                           names[1], *names[2] ? ", " : "", names[2],
                           examples->has_more ? " and others" : "", WORDING[kind][2]);
}

bool pn_sdf_report_warn(const pn_sdf_report *report, const char *path, const char *searched,
                        pn_warnings *warnings)
{
    bool any_missing =
        report->kinds[PN_SDF_MISSING_MODEL].count + report->kinds[PN_SDF_MISSING_MESH].count > 0;
    bool added = true;
    for (int kind = 0; added && kind < PN_SDF_REMARKS; kind++) {
        added = warn_of(report, kind, path, warnings);
        if (added && kind == PN_SDF_MISSING_MESH && any_missing)
            added = pn_warnings_add(
                warnings,
                "%s: looked in %s; name the models' folder with --model-path or world.model_path",
                path, searched);
    }
    return added;
}
