// `pronav plan`: reads its options, and picks the job that they ask for.
#include "src/cli/plan_job.h"

#include "base/error.h"
#include "base/path.h"
#include "src/cli/grid_input.h"
#include "src/cli/map_options.h"
#include "src/cli/options.h"
#include "src/logs/output.h"

#include <string.h>

enum {
    FROM,
    TO,
    SCEN,
    ALGORITHM,
    MOVES,
    SEED,
    MAX_STEPS,
    COMPASS,
    OUTPUT,
    WIDTH,
    VERBOSE,
    HEIGHTS,
    MODEL_PATH,
};

#define ALGORITHM_NAMES "astar, dijkstra, jps, random, backtrack-naive or backtrack"

// The walk is kept in memory, a byte a step.
#define STEP_LIMIT 100000000

static bool read_algorithm(const pn_arguments *arguments, pn_grid_options *options, pn_error *error)
{
    const char *text = pn_option_text(arguments, ALGORITHM);
    for (int i = 0; text && i < PN_GRID_ALGORITHMS; i++) {
        options->algorithm = i;
        if (strcmp(text, pn_grid_algorithm_name(i)) == 0)
            return true;
    }
    return !text || pn_fail_option(arguments, ALGORITHM, ALGORITHM_NAMES, error);
}

static bool read_compass(const pn_arguments *arguments, pn_grid_options *options, pn_error *error)
{
    const char *text = pn_option_text(arguments, COMPASS);
    for (int i = 0; text && i < PN_STRAIGHT_MOVES; i++) {
        options->compass = i;
        if (strcmp(text, pn_move_name(i)) == 0)
            return true;
    }
    return !text || pn_fail_option(arguments, COMPASS, "U, R, D or L", error);
}

static bool read_moves(const pn_arguments *arguments, pn_grid_options *options, pn_error *error)
{
    const char *text = pn_option_text(arguments, MOVES);
    if (!text)
        return true;
    options->diagonals = strcmp(text, "8") == 0;
    if (options->diagonals && !pn_grid_is_search(options->algorithm))
        pn_warn("--moves 8 has no effect: a walking robot makes straight moves only");
    return options->diagonals || strcmp(text, "4") == 0 ||
           pn_fail_option(arguments, MOVES, "4 or 8", error);
}

static bool read_job(const pn_arguments *arguments, pn_plan_job *job, pn_error *error)
{
    *job = (pn_plan_job){.map_path = arguments->operands.items[0],
                         .options = pn_grid_defaults(),
                         .verbose = pn_option_text(arguments, VERBOSE) != NULL,
                         .svg_path = pn_option_text(arguments, OUTPUT)};
    uint64_t max_steps = job->options.max_steps;
    uint64_t columns = (uint64_t)pn_map_columns();
    bool done = read_algorithm(arguments, &job->options, error) &&
                read_moves(arguments, &job->options, error) &&
                read_compass(arguments, &job->options, error) &&
                pn_option_whole(arguments, SEED, 0, UINT64_MAX, &job->options.seed, error) &&
                pn_option_whole(arguments, MAX_STEPS, 1, STEP_LIMIT, &max_steps, error) &&
                pn_option_whole(arguments, WIDTH, 1, INT_MAX, &columns, error);
    job->options.max_steps = (uint32_t)max_steps;
    job->columns = (int)columns;
    return done;
}

static bool check_combination(const pn_arguments *arguments, const pn_plan_job *job,
                              pn_error *error)
{
    bool from = pn_option_text(arguments, FROM) != NULL;
    bool to = pn_option_text(arguments, TO) != NULL;
    if (pn_option_text(arguments, SCEN) && (from || to))
        return pn_fail_usage(arguments, error, "give --from and --to, or --scen, but not both");
    if (from != to)
        return pn_fail_usage(arguments, error, from ? "--from needs --to" : "--to needs --from");
    if (!job->svg_path)
        return true;
    if (pn_option_text(arguments, SCEN))
        return pn_fail_usage(
            arguments, error,
            "--output draws one path; the table of --scen goes to standard output");
    if (strchr(pn_path_file_name(job->svg_path), '.') &&
        !pn_path_has_extension(job->svg_path, ".svg"))
        return pn_fail_option(arguments, OUTPUT, "the name of an .svg file", error);
    return true;
}

static bool take_water(pn_plan_job *job, const pn_raster *map, pn_error *error)
{
    pn_floor_plan water = {0};
    bool taken =
        !map->water.words || pn_floor_from_raster(&water, &(pn_raster){.open = map->water}, error);
    job->water = water.open;
    return taken;
}

static bool read_map(const pn_arguments *arguments, pn_plan_job *job, pn_error *error)
{
    pn_sdf_options options;
    pn_map_file map = {0};
    bool read = pn_sdf_options_read(&options, arguments, HEIGHTS, MODEL_PATH, error) &&
                pn_map_file_load(&map, job->map_path, &options, error) &&
                (map.has_shapes || pn_sdf_options_refuse(arguments, HEIGHTS, MODEL_PATH, error)) &&
                (!job->svg_path || pn_check_not_inputs(job->svg_path, &map.inputs, error)) &&
                pn_floor_of_map(&job->floor, &map, error) && take_water(job, &map.raster, error);
    pn_map_file_free(&map);
    pn_strings_free(&options.model_path);
    return read;
}

static pn_status serve(const pn_arguments *arguments, const pn_plan_job *job, pn_error *error)
{
    if (job->floor.marks.count == 0) {
        pn_fail_usage(
            arguments, error,
            "%s has no kitchen (S) to serve from, so plan needs --from and --to, or --scen",
            job->map_path);
        return PN_EXIT_FAULT;
    }
    if (!pn_grid_is_search(job->options.algorithm) ||
        (pn_option_text(arguments, MOVES) && job->options.diagonals))
        pn_warn("the round takes shortest routes of straight moves, whatever --algorithm and "
                "--moves say");
    return pn_plan_round(job, error);
}

static pn_status do_job(const pn_arguments *arguments, const pn_plan_job *job, pn_error *error)
{
    if (pn_option_text(arguments, SCEN))
        return pn_plan_queries(job, pn_option_text(arguments, SCEN), error);
    if (!pn_option_text(arguments, FROM))
        return serve(arguments, job, error);
    pn_cell start = {0};
    pn_cell goal = {0};
    if (!pn_option_cell(arguments, FROM, &start, error) ||
        !pn_option_cell(arguments, TO, &goal, error))
        return PN_EXIT_FAULT;
    return pn_plan_path(job, start, goal, error);
}

static pn_status run(const pn_arguments *arguments, pn_error *error)
{
    pn_plan_job job;
    pn_status status = PN_EXIT_FAULT;
    if (read_job(arguments, &job, error) && check_combination(arguments, &job, error) &&
        read_map(arguments, &job, error))
        status = do_job(arguments, &job, error);
    pn_floor_free(&job.floor);
    pn_bitgrid_free(&job.water);
    return status;
}

const pn_command pn_plan_command = {
    .name = "plan",
    .summary = "find paths on a grid, or the serving robot's round",
    .operands = "MAP",
    .description = "With --from and --to, finds a path between two cells of a map and draws it.\n"
                   "With --scen, prints a row of CSV for each query of a Moving AI scenario file.\n"
                   "With neither, prints the drive commands that serve the tables of a text floor\n"
                   "plan: # is a wall, S the kitchen, C the cutlery desk and a digit a table.\n\n"
                   "MAP is a ROS map, an image, a Moving AI map, a text grid or a Gazebo world. A\n"
                   "cell is given as column,row from 0,0 at the top left.",
    .example = "pronav plan floor.txt --from 1,1 --to 13,8 --algorithm jps -o path.svg",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        {
            [FROM] = {"from", 0, "X,Y", "the start"},
            [TO] = {"to", 0, "X,Y", "the goal"},
            [SCEN] = {"scen", 0, "FILE", "run the queries of this file"},
            [ALGORITHM] = {"algorithm", 0, "NAME",
                           "a search: astar (the default), dijkstra or jps;\n"
                           "or a walk: random, backtrack-naive or backtrack"},
            [MOVES] = {"moves", 0, "4|8", "whether a search may move diagonally (default 8)"},
            [SEED] = {"seed", 0, "N", "of the random walk (default 1)"},
            [MAX_STEPS] = {"max-steps", 0, "N", "of the random walk (default 10000)"},
            [COMPASS] = {"compass", 0, "U|R|D|L",
                         "where a backtracking robot looks first (default U)"},
            [OUTPUT] = {"output", 'o', "FILE", "write an SVG, with the expanded cells"},
            [WIDTH] = {"width", 0, "N",
                       "print the map in at most N columns\n(default: the terminal's, or 200)"},
            [VERBOSE] = {"verbose", 'v', NULL, "trace the search on standard error"},
            [HEIGHTS] = PN_HEIGHTS_OPTION,
            [MODEL_PATH] = PN_MODEL_PATH_OPTION,
        },
    .run = run,
};
