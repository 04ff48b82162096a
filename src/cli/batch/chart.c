#include "src/cli/batch/chart.h"

#include "base/number.h"
#include "src/logs/escape.h"
#include "src/logs/number_format.h"
#include "src/logs/plot/canvas.h"

#define MARK "#0072b2"
#define MARK_FILL "#cfe5f2"
#define GRID_LINE "#dfe2e6"

// Pixels.
static const double MARGIN = 20;
static const double TOP = 56;
static const double BOTTOM = 36;
static const double ROW_HEIGHT = 26;
static const double PANEL_WIDTH = 280;
static const double COUNT_WIDTH = 112; // between the panels
static const double CHARACTER_WIDTH = 7.7;

enum {
    LONGEST_TEXT = 32, // characters of a key or a value
    FEWEST_STEPS = 3,  // along the axis of time
};

// One panel of the chart: a horizontal axis that starts at 0 and spans all rows.
typedef struct panel {
    FILE *stream;
    double left, bottom;
    double most, step;
} panel;

static double middle_of(size_t setting)
{
    return TOP + ((double)setting + 0.5) * ROW_HEIGHT;
}

static double locate(const panel *axis, double value)
{
    return axis->left + PANEL_WIDTH * value / axis->most;
}

static double column_width(const pn_factor *factor)
{
    return CHARACTER_WIDTH * pn_min((double)factor->width, LONGEST_TEXT + 1) + MARGIN;
}

static void draw_text(FILE *stream, double x, double y, bool bold, const char *text)
{
    pn_print(stream, "<text x=\"%.1f\" y=\"%.1f\"%s>", x, y, bold ? " font-weight=\"bold\"" : "");
    pn_print_xml_brief(stream, text, LONGEST_TEXT);
    fputs("</text>\n", stream);
}

static void draw_settings(FILE *stream, const pn_experiment *experiment)
{
    double left = MARGIN;
    for (size_t i = 0; i < experiment->factors.count; i++) {
        draw_text(stream, left, TOP - 26, true, experiment->factors.items[i].key);
        for (size_t setting = 0; setting < experiment->settings; setting++)
            draw_text(stream, left, middle_of(setting) + 4, false,
                      pn_value_of(experiment, setting, i));
        left += column_width(&experiment->factors.items[i]);
    }
}

static void draw_axis(const panel *axis, const char *title, const char *key)
{
    draw_text(axis->stream, axis->left, TOP - 26, true, title);
    draw_text(axis->stream, axis->left, TOP - 10, false, key);
    for (int tick = 0; tick <= lround(axis->most / axis->step); tick++) {
        double x = locate(axis, tick * axis->step);
        pn_print(axis->stream,
                 "<path stroke=\"" GRID_LINE "\" d=\"M%.1f %.1fV%.1f\"/>\n"
                 "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%g</text>\n",
                 x, TOP, axis->bottom, x, axis->bottom + 16, tick * axis->step);
    }
}

static void draw_span(const panel *axis, double y, double low, double high)
{
    pn_print(axis->stream, "<path stroke=\"" MARK "\" d=\"M%.1f %.1fv8m0-4H%.1fm0-4v8\"/>\n",
             locate(axis, low), y - 4, locate(axis, high));
}

static void draw_rate(const panel *axis, double y, const pn_statistics *stats)
{
    pn_print(axis->stream, "<text x=\"%.1f\" y=\"%.1f\">%zu/%zu</text>\n",
             axis->left + PANEL_WIDTH + 12, y + 4, stats->passed, stats->runs);
    if (stats->runs == 0)
        return;
    pn_rate rate = pn_success_rate(stats);
    draw_span(axis, y, 100 * rate.low, 100 * rate.high);
    pn_print(axis->stream,
             "<circle class=\"rate\" cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"" MARK "\"/>\n",
             locate(axis, 100 * rate.estimate), y);
}

static void draw_times(const panel *axis, double y, const pn_sample *times)
{
    if (times->count == 0)
        return;
    draw_span(axis, y, pn_quantile(times, 0), pn_quantile(times, 1));
    pn_print(axis->stream,
             "<path class=\"times\" fill=\"" MARK_FILL "\" stroke=\"" MARK
             "\" d=\"M%.1f %.1fv14H%.1fv-14z\"/>\n"
             "<path stroke=\"" MARK "\" stroke-width=\"2.4\" d=\"M%.1f %.1fv13\"/>\n",
             locate(axis, pn_quantile(times, 0.25)), y - 7, locate(axis, pn_quantile(times, 0.75)),
             locate(axis, pn_quantile(times, 0.5)), y - 6.5);
}

void pn_print_chart(FILE *stream, const pn_experiment *experiment, const pn_statistics *statistics)
{
    panel rates = {stream, MARGIN, TOP + (double)experiment->settings * ROW_HEIGHT, 100, 25};
    for (size_t i = 0; i < experiment->factors.count; i++)
        rates.left += column_width(&experiment->factors.items[i]);

    double longest = 1; // second
    for (size_t setting = 0; setting < experiment->settings; setting++)
        if (statistics[setting].passed > 0)
            longest = pn_max(longest, pn_quantile(&statistics[setting].times, 1));
    double step = pn_round_down(longest / FEWEST_STEPS);
    panel times = {stream, rates.left + PANEL_WIDTH + COUNT_WIDTH, rates.bottom,
                   step * ceil(longest / step), step};

    pn_begin_svg(stream, (int)(times.left + PANEL_WIDTH + 1.5 * MARGIN),
                 (int)(rates.bottom + BOTTOM), "Success rate and time to the goal");
    draw_settings(stream, experiment);
    draw_axis(&rates, "Success rate (%)", "with its 95% confidence interval");
    draw_axis(&times, "Time to the goal (s)", "median, quartiles and range");
    for (size_t setting = 0; setting < experiment->settings; setting++) {
        draw_rate(&rates, middle_of(setting), &statistics[setting]);
        draw_times(&times, middle_of(setting), &statistics[setting].times);
    }
    fputs("</svg>\n", stream);
}
