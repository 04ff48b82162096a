// Values as YAML text, in forms that are JSON too where that can be.
#ifndef PN_SCENES_DOCUMENT_YAML_TEXT_H
#define PN_SCENES_DOCUMENT_YAML_TEXT_H

#include "base/file.h"
#include "scenes/world/obstacle.h"

// With quotes only if it needs them or they are asked for.
void pn_yaml_print_text(FILE *stream, const char *text, bool quoted);

// Such as [1, 2.5]. They read back as the very same numbers.
void pn_yaml_print_numbers(FILE *stream, const double *values, size_t count);

// Such as circle: [1, 2, 0.5].
void pn_yaml_print_shape(FILE *stream, const pn_obstacle *shape, bool quoted);

#endif
