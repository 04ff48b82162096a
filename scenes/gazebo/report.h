// Counts what a world's reader leaves out or assumes, and words it as one warning for each kind.
#ifndef PN_SCENES_GAZEBO_REPORT_H
#define PN_SCENES_GAZEBO_REPORT_H

#include "base/warnings.h"
#include "scenes/document/document.h"

// In the order of the warnings.
typedef enum pn_sdf_remark {
    PN_SDF_MISSING_MODEL,
    PN_SDF_MISSING_MESH,
    PN_SDF_MISSING_LIBRARY,
    PN_SDF_BAD_MESH,
    PN_SDF_UNSUPPORTED,
    PN_SDF_VISUAL_ONLY,
    PN_SDF_IN_THE_AIR,
    PN_SDF_NOT_STATIC,
    PN_SDF_LOW_SLAB,
    PN_SDF_SLOPING,
    PN_SDF_FILLS_WORLD,
    PN_SDF_SUBSTITUTE,
    PN_SDF_FAULTY_VALUE,
    PN_SDF_REMARKS,
} pn_sdf_remark;

enum {
    PN_SDF_EXAMPLES = 3,
    PN_SDF_EXAMPLE_SIZE = 200,
};

// Initialize to zero.
typedef struct pn_sdf_report {
    struct pn_sdf_examples {
        size_t count;
        char names[PN_SDF_EXAMPLES][PN_SDF_EXAMPLE_SIZE]; // the first few that differ
        bool has_more;
    } kinds[PN_SDF_REMARKS];
} pn_sdf_report;

// Both return true, since the reading goes on. The first takes the name of the example.
bool pn_sdf_remark_on(pn_sdf_report *report, pn_sdf_remark kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool pn_sdf_remark_at(pn_sdf_report *report, pn_sdf_remark kind, const pn_node *element);

// `searched` lists the folders in which missing files were sought. False if memory ran out.
bool pn_sdf_report_warn(const pn_sdf_report *report, const char *path, const char *searched,
                        pn_warnings *warnings);

#endif
