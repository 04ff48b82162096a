#include "scenes/maps/occupancy.h"

#include "base/number.h"

enum {
    UNKNOWN_GREY = 205 // as written by the ROS map saver
};

static double occupancy_of(double grey, pn_occupancy_rule rule)
{
    return rule.mode == PN_RAW ? grey / 100 : rule.negate ? grey / PN_WHITE : 1 - grey / PN_WHITE;
}

// The three modes differ only for cells that are not free, which are all solid here. Nav2 compares
// in single precision, which matters for a grey level exactly at the threshold.
static bool is_open(int grey, pn_occupancy_rule rule)
{
    if (rule.mode == PN_RAW)
        return occupancy_of(grey, rule) <= rule.free_threshold;
    float brightness = (float)grey / PN_WHITE;
    return (rule.negate ? brightness : 1 - brightness) <= (float)rule.free_threshold;
}

// The unknown grey counts only if it is much more common than the next grey levels. Otherwise it is
// part of a blurred edge.
static bool frees_unknown(const pn_pixels *pixels, pn_occupancy_rule rule)
{
    const size_t *count = &pixels->counts[UNKNOWN_GREY];
    return rule.mode == PN_TRINARY && !rule.negate && pixels->is_open[UNKNOWN_GREY] &&
           count[0] > 2 * (count[1] + count[2]);
}

// Few maps need this, so they decode their image a second time.
static bool find_unmapped(pn_raster *raster, const pn_file *image, const char *path,
                          pn_error *error)
{
    pn_raster unknown = {0};
    pn_pixels pixels = {&unknown, .is_open[UNKNOWN_GREY] = true};
    bool read = pn_image_read(&pixels, image, path, error);
    raster->unmapped = unknown.open;
    return read;
}

static bool check_has_open_cell(const pn_pixels *pixels, pn_occupancy_rule rule, const char *path,
                                pn_error *error)
{
    static const char NONE[] = "the map has no open cell, and is all one obstacle";
    bool dark_is_free = rule.negate || rule.mode == PN_RAW;
    int best = dark_is_free ? 0 : PN_WHITE;
    while (pixels->counts[best] == 0 && best != (dark_is_free ? PN_WHITE : 0))
        best += dark_is_free ? 1 : -1;
    if (pixels->counts[best] > 0 && pixels->is_open[best])
        return true;
    double threshold = (floor(occupancy_of(best, rule) * 1000) + 1) / 1000;
    if (pixels->transparent > (threshold > 0.5 ? 0 : pixels->counts[best]))
        return pn_fail(error,
                       "%s: %s: its ground is transparent, which means unknown; save the image on "
                       "an opaque %s background",
                       path, NONE, dark_is_free ? "black" : "white");
    if (threshold > 1)
        return pn_fail(error, "%s: %s: every pixel is fully occupied", path, NONE);
    return pn_fail(error, "%s: %s: its %s grey is %d, and a free_thresh of %s%s would open that",
                   path, NONE, dark_is_free ? "darkest" : "lightest", best,
                   pn_numeral_brief(threshold).text,
                   rule.source ? "" : " in a ROS map's YAML file");
}

bool pn_occupancy_read(pn_raster *raster, pn_warnings *warnings, const pn_file *image,
                       const char *path, pn_occupancy_rule rule, pn_error *error)
{
    pn_pixels pixels = {raster, .ignores_opacity = rule.mode == PN_RAW};
    for (int grey = 0; grey <= PN_WHITE; grey++)
        pixels.is_open[grey] = is_open(grey, rule);
    for (int sum = 0; sum <= 3 * PN_WHITE; sum++)
        pixels.is_open_by_sum[sum] = occupancy_of(sum / 3.0, rule) < rule.free_threshold;
    if (!pn_image_read(&pixels, image, path, error) ||
        !check_has_open_cell(&pixels, rule, path, error))
        return false;
    if (pixels.disputed > 0 &&
        !pn_warnings_add(warnings,
                         "%s: ROS 1 and Nav2 disagree on whether %zu of its coloured pixels are "
                         "free, because ROS 1 averages red, green and blue; pronav follows Nav2, "
                         "and a grey image is the same in both",
                         path, pixels.disputed))
        return pn_fail_memory(error);
    if (!frees_unknown(&pixels, rule))
        return true;
    return find_unmapped(raster, image, path, error) &&
           (pn_warnings_add(warnings,
                            "%s: its free_thresh makes the grey of unknown cells free; 0.196 would "
                            "keep them solid",
                            rule.source) ||
            pn_fail_memory(error));
}
