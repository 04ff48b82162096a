// Writes values as YAML, in forms that are also valid JSON where possible.
#ifndef PN_SCENES_DOCUMENT_YAML_TEXT_H
#define PN_SCENES_DOCUMENT_YAML_TEXT_H

#include "base/file.h"
#include "scenes/world/obstacle.h"

// Adds quotes only if the text needs them or `quoted` is set.
void pn_yaml_print_text(FILE *stream, const char *text, bool quoted);

// Such as [1, 2.5]. The numbers parse back exactly.
void pn_yaml_print_numbers(FILE *stream, const double *values, size_t count);

// Such as circle: [1, 2, 0.5].
void pn_yaml_print_shape(FILE *stream, const pn_obstacle *shape, bool quoted);

#endif
