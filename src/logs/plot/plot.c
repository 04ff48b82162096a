#include "src/logs/plot/plot.h"

#include "src/coordinator/inspect.h"
#include "src/logs/escape.h"
#include "src/logs/number_format.h"
#include "src/logs/plot/background.h"
#include "src/logs/plot/framing.h"
#include "src/logs/plot/goal_marks.h"
#include "src/logs/plot/legend.h"
#include "src/logs/plot/outlines.h"
#include "src/logs/run/summary.h"
#include "src/logs/run/verdicts.h"

// Pixels.
static const pn_vec LARGEST_FRAME = {640, 560};
static const double TITLE_HEIGHT = 56;
static const double X_AXIS_HEIGHT = 46;
static const double MIN_TITLE_WIDTH = 640;
static const double MIN_LINE_STEP = 2.5; // shorter steps make a curve no smoother
static const double MIN_MARKER_GAP = 7;  // nearer markers would hide each other
static const double MIN_REPEAT_GAP = 24; // and those within one mode would hide the line
static const double MIN_START_RADIUS = 5.5;
static const double NAME_OFFSET = 15;
static const double BREACH_NAME_OFFSET = 21;
static const pn_vec BREACH_NAME = {80, 13}; // the size of a monitor's label

enum {
    LONGEST_HEADING = 48, // characters of the scenario's name that fit over any plot
    MAX_NAMED = 16,       // robots, or breaches; the names of more would hide the paths
};

static pn_canvas lay_out(FILE *stream, pn_box frame)
{
    pn_vec size = pn_box_size(frame);
    pn_canvas canvas = {
        .stream = stream,
        .frame = frame,
        .scale = pn_min(LARGEST_FRAME.x / size.x, LARGEST_FRAME.y / size.y),
    };
    canvas.page.min = (pn_vec){ceil(pn_y_axis_width(&canvas)), TITLE_HEIGHT};
    canvas.page.max = pn_step(canvas.page.min, size, canvas.scale);
    return canvas;
}

static pn_legend legend_for(const pn_canvas *canvas, const pn_sim *sim, const pn_trail *trails,
                            const pn_summary *total)
{
    const pn_scenario *scenario = pn_sim_scenario(sim);
    pn_legend legend = {
        .early_stop = total->outcome != PN_REACHED,
        .mover = pn_world_has_movers(&scenario->world, false),
        .person = pn_world_has_movers(&scenario->world, true),
        .keep_out = scenario->require.keep_out.count > 0,
        .steered = total->steered_time > total->mode_time[PN_PATH_SMOOTHING] / 2,
    };
    for (size_t robot = 0; robot < scenario->robots.count; robot++) {
        const pn_robot_spec *spec = &scenario->robots.items[robot];
        legend.reverse |= trails[robot].has_reversed;
        legend.outline |= pn_shows_outlines(canvas, &spec->body, &trails[robot]);
        legend.errand_stop |= spec->goals.count > 1;
        for (size_t i = 0; i < spec->goals.count; i++)
            legend.moving_goal |= spec->goals.items[i].path.points.count > 1;
    }
    for (int i = 0; i < pn_sim_verdict_count(sim); i++)
        legend.breach |= pn_is_breach_beyond_outcome(sim, pn_sim_verdict(sim, PN_ANY_ROBOT, i));
    return legend;
}

static void begin_page(const pn_canvas *canvas, const char *name, const pn_summary *total,
                       pn_legend legend)
{
    FILE *stream = canvas->stream;
    const pn_box *page = &canvas->page;
    int width = (int)pn_max(page->max.x + PN_LEGEND_WIDTH, page->min.x + MIN_TITLE_WIDTH);
    int height = (int)pn_max(page->max.y + X_AXIS_HEIGHT, page->min.y + pn_legend_height(legend));
    pn_begin_svg(stream, width, height, name);
    fprintf(stream, "<text x=\"%d\" y=\"25\" font-size=\"16\" font-weight=\"bold\">",
            (int)page->min.x);
    pn_print_xml_brief(stream, name, LONGEST_HEADING);
    fprintf(stream, "</text>\n<text x=\"%d\" y=\"44\">", (int)page->min.x);
    pn_print_outcome(stream, total);
    fputs("</text>\n", stream);
}

// Each stretch of one mode and direction is a path, which runs on to the first point of the next.
static void draw_lines(const pn_canvas *canvas, const pn_trail *trail)
{
    const pn_trail_point *points = trail->points.items;
    size_t count = trail->points.count;
    for (size_t i = 0; i + 1 < count;) {
        pn_mode mode = points[i].mode;
        bool is_reverse = points[i].is_reverse;
        pn_vec last = pn_canvas_locate(canvas, points[i].at);
        pn_begin_mode_path(canvas, mode, is_reverse);
        pn_draw_step(canvas, 'M', last);
        for (bool ends = false; !ends;) {
            i++;
            ends = i + 1 == count || points[i].mode != mode || points[i].is_reverse != is_reverse;
            pn_vec pixel = pn_canvas_locate(canvas, points[i].at);
            if (ends || points[i].is_switch || pn_distance(pixel, last) >= MIN_LINE_STEP) {
                pn_draw_step(canvas, 'L', pixel);
                last = pixel;
            }
        }
        fputs("\"/>\n", canvas->stream);
    }
}

// The marker of a very short smoothing leg would hide that of the next leg, which is longer.
static bool is_short_blend(const pn_canvas *canvas, const pn_trail *trail, size_t first)
{
    const pn_trail_point *start = &trail->points.items[first];
    for (size_t i = first + 1; start->mode == PN_PATH_SMOOTHING && i < trail->points.count; i++) {
        const pn_trail_point *end = &trail->points.items[i];
        if (end->is_switch)
            return end->mode != PN_STOPPED &&
                   pn_distance(start->at, end->at) * canvas->scale < MIN_MARKER_GAP;
    }
    return false;
}

static void draw_switches(const pn_canvas *canvas, const pn_trail *trail)
{
    pn_vec last = {INFINITY, INFINITY};
    pn_mode marked = PN_STOPPED;
    for (size_t i = 0; i < trail->points.count; i++) {
        const pn_trail_point *point = &trail->points.items[i];
        pn_vec pixel = pn_canvas_locate(canvas, point->at);
        double gap = point->mode == marked ? MIN_REPEAT_GAP : MIN_MARKER_GAP;
        if (point->is_switch && point->mode != PN_STOPPED && pn_distance(pixel, last) >= gap &&
            !is_short_blend(canvas, trail, i)) {
            pn_draw_switch(canvas, pixel, point->mode);
            last = pixel;
            marked = point->mode;
        }
    }
}

static void draw_trip(const pn_canvas *canvas, const pn_robot_spec *spec, const pn_trail *trail)
{
    fputs("<g class=\"trip\"><title>", canvas->stream);
    pn_print_xml(canvas->stream, spec->name);
    fputs("</title>\n", canvas->stream);
    pn_draw_outlines(canvas, &spec->body, trail);
    draw_lines(canvas, trail);
    draw_switches(canvas, trail);
    fputs("</g>\n", canvas->stream);
}

static void draw_ends(const pn_canvas *canvas, const pn_sim *sim, int robot)
{
    const pn_robot_spec *spec = &pn_sim_scenario(sim)->robots.items[robot];
    const pn_summary *summary = pn_sim_summary(sim, robot);
    const pn_state *end = pn_sim_state(sim, robot);
    pn_vec start = pn_canvas_locate(canvas, spec->start.at);
    double radius = pn_max(spec->body.footprint.reach * canvas->scale, MIN_START_RADIUS);
    pn_draw_start(canvas, start, spec->start.heading,
                  spec->body.footprint.count > 0 ? MIN_START_RADIUS : radius);
    pn_draw_goals(canvas, spec, summary->time);
    if (summary->outcome != PN_REACHED)
        pn_draw_early_stop(canvas, pn_canvas_locate(canvas, (pn_vec){end->x, end->y}));
    if (pn_sim_robot_count(sim) > 1 && pn_sim_robot_count(sim) <= MAX_NAMED)
        pn_draw_label(canvas, (pn_vec){start.x, start.y + radius + NAME_OFFSET}, spec->name);
}

// Moves a name down until it covers none of those that are written.
static pn_vec clear_of(pn_vec name, const pn_vec *written, int count)
{
    for (int i = 0; i < count; i++)
        if (fabs(name.x - written[i].x) < BREACH_NAME.x &&
            fabs(name.y - written[i].y) < BREACH_NAME.y - 1) {
            name.y = written[i].y + BREACH_NAME.y;
            i = -1;
        }
    return name;
}

// Marks the first breach of each monitor.
static void draw_breaches(const pn_canvas *canvas, const pn_sim *sim)
{
    pn_vec names[MAX_NAMED];
    int count = 0;
    for (int i = 0; i < pn_sim_verdict_count(sim) && count < MAX_NAMED; i++) {
        const pn_verdict *verdict = pn_sim_verdict(sim, PN_ANY_ROBOT, i);
        if (!pn_is_breach_beyond_outcome(sim, verdict))
            continue;
        pn_vec pixel = pn_canvas_locate(canvas, (pn_vec){verdict->x, verdict->y});
        names[count] = clear_of((pn_vec){pixel.x, pixel.y + BREACH_NAME_OFFSET}, names, count);
        pn_draw_breach(canvas, pixel);
        pn_draw_label(canvas, names[count++], verdict->monitor);
    }
}

static bool draw_background(const pn_canvas *canvas, const pn_sim *sim, double time)
{
    // A nested <svg> clips its content. Unlike a clip path, it needs no id that could clash in a
    // web page.
    pn_vec corner = canvas->page.min;
    pn_vec size = pn_sub(canvas->page.max, corner);
    pn_print(canvas->stream,
             "<svg x=\"%.0f\" y=\"%.0f\" width=\"%.2f\" height=\"%.2f\" "
             "viewBox=\"%.0f %.0f %.2f %.2f\">\n",
             corner.x, corner.y, size.x, size.y, corner.x, corner.y, size.x, size.y);

    // Suspect cells are drawn first, so that obstacles and other robots' free cells cover them.
    const pn_scenario *scenario = pn_sim_scenario(sim);
    if (!pn_draw_belief(canvas, sim, PN_SUSPECT) || !pn_draw_belief(canvas, sim, PN_FREE) ||
        !pn_draw_world(canvas, &scenario->world) || !pn_draw_belief(canvas, sim, PN_LIKELY))
        return false;
    pn_draw_keep_out(canvas, &scenario->require);
    pn_draw_movers(canvas, pn_sim_movers(sim), time);
    for (size_t robot = 0; robot < scenario->robots.count; robot++)
        pn_draw_goal_paths(canvas, &scenario->robots.items[robot]);
    fputs("</svg>\n", canvas->stream);
    return true;
}

bool pn_print_plot(FILE *stream, const pn_sim *sim, const pn_trail *trails)
{
    const pn_scenario *scenario = pn_sim_scenario(sim);
    pn_summary total = pn_total_summary(sim);
    pn_canvas canvas = lay_out(stream, pn_frame_run(sim, trails));
    pn_legend legend = legend_for(&canvas, sim, trails, &total);
    begin_page(&canvas, scenario->name, &total, legend);
    if (!draw_background(&canvas, sim, total.time))
        return false;
    pn_draw_axes(&canvas);
    for (int robot = 0; robot < pn_sim_robot_count(sim); robot++)
        draw_trip(&canvas, &scenario->robots.items[robot], &trails[robot]);
    for (int robot = 0; robot < pn_sim_robot_count(sim); robot++)
        draw_ends(&canvas, sim, robot);
    draw_breaches(&canvas, sim);
    pn_draw_legend(&canvas, legend);
    fputs("</svg>\n", stream);
    return true;
}
