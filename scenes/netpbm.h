// PBM, PGM and PPM files. stb reads neither their plain forms nor a greatest value but 255, and
// libnetpbm prints and exits on an error.
#ifndef PN_SCENES_NETPBM_H
#define PN_SCENES_NETPBM_H

#include "scenes/image.h"

bool pn_is_netpbm(const pn_file *file);
bool pn_netpbm_read(pn_raster *raster, const pn_file *file, pn_shade_rule rule, const char *path,
                    pn_error *error);

// For each sum of a pixel's colours up to `white`, whether it is open. For the caller to free.
bool *pn_shade_table(pn_shade_rule rule, size_t white);

#endif
