#include "src/verify/grid_promela.h"

// The size of Spin's state vector: the robot's memory of each cell, and an upper bound for the
// rest.
enum {
    BYTES_PER_CELL = 3,
    OTHER_BYTES = 256,
};

// Spin's search is as deep as the longest run. In an open room that is about 40 steps of the model
// for each cell. The naive robot may visit a cell many times; Spin reports it if this limit is too
// low.
enum {
    DEPTH_PER_CELL = 500
};

static const char DECLARATIONS[] =
    "/* Up, right, down and left are 0 to 3. */\n"
    "#define DX(d) (((d) == 1) - ((d) == 3))\n"
    "#define DY(d) (((d) == 2) - ((d) == 0))\n"
    "#define NONE 4\n"
    "#define INSIDE(x, y) ((x) >= 0 && (x) < WIDTH && (y) >= 0 && (y) < HEIGHT)\n"
    "#define CELL(x, y) ((y) * WIDTH + (x))\n"
    "#define HERE CELL(x, y)\n"
    "#define AHEAD CELL(x + DX(compass), y + DY(compass))\n"
    "\n"
    "mtype = { request, not_blocked, try_again };\n"
    "chan to_controller = [0] of { mtype, int, int };\n"
    "chan to_robot = [0] of { mtype };\n"
    "\n"
    "int x = GOAL_X, y = GOAL_Y; /* until the robot has picked its start */\n"
    "bool arrived;\n"
    "\n"
    "/* Only the controller sees the grid. */\n"
    "active proctype controller()\n"
    "{\n"
    "    int column, row;\n"
    "end:\n"
    "    do\n"
    "    :: to_controller ? request(column, row) ->\n"
    "        if\n"
    "        :: INSIDE(column, row) && !solid[CELL(column, row)] -> to_robot ! not_blocked\n"
    "        :: else -> to_robot ! try_again\n"
    "        fi\n"
    "    od\n"
    "}\n"
    "\n"
    "active proctype robot()\n"
    "{\n"
    "    byte compass, tried, back;\n"
    "    mtype answer;\n"
    "    bool visited[WIDTH * HEIGHT];\n"
    "    bool dead_end[WIDTH * HEIGHT];\n"
    "    byte way_back[WIDTH * HEIGHT] = NONE;\n"
    "\n";

// It follows pn_one_cell_robot_next, case by case.
static const char WALK[] =
    "    select (compass : 0 .. 3);\n"
    "\n"
    "    do\n"
    "    :: x == GOAL_X && y == GOAL_Y -> arrived = true; break\n"
    "    :: else ->\n"
    "        if\n"
    "        :: tried == 4 && way_back[HERE] == NONE -> break /* give up */\n"
    "        :: tried == 4 && way_back[HERE] != NONE -> d_step { /* step back */\n"
    "            dead_end[HERE] = true;\n"
    "            back = way_back[HERE];\n"
    "            x = x + DX(back); y = y + DY(back); tried = 0\n"
    "        }\n"
    "        :: tried < 4 ->\n"
    "            to_controller ! request(x + DX(compass), y + DY(compass));\n"
    "            to_robot ? answer;\n"
    "            d_step {\n"
    "                visited[HERE] = REMEMBERS;\n"
    "                if\n"
    "                :: answer == not_blocked && way_back[HERE] != compass &&\n"
    "                   !dead_end[AHEAD] && !visited[AHEAD] -> /* advance */\n"
    "                    way_back[AHEAD] = (compass + 2) % 4;\n"
    "                    x = x + DX(compass); y = y + DY(compass); tried = 0\n"
    "                :: else -> compass = (compass + 1) % 4; tried++\n"
    "                fi\n"
    "            }\n"
    "        fi\n"
    "    od\n"
    "}\n";

static const char *const FORMULAS[PN_GRID_PROPERTIES] = {
    [PN_OFF_OBSTACLES] = "[] !(INSIDE(x, y) && solid[HERE])",
    [PN_INSIDE_GRID] = "[] INSIDE(x, y)",
    [PN_ARRIVES] = "<> arrived",
};

static void print_heading(FILE *stream, const pn_grid_claim *claim)
{
    size_t cells = pn_cell_count(claim->open);
    fprintf(stream,
            "/* The %s robot and its grid controller. To check a claim of model.pml:\n"
            " *\n"
            " *   spin -a model.pml\n"
            " *   cc -DVECTORSZ=%zu -o pan pan.c\n"
            " *   ./pan -a -w18 -m%zu -N %s\n"
            " */\n\n"
            "#define WIDTH %d\n#define HEIGHT %d\n#define GOAL_X %d\n#define GOAL_Y %d\n"
            "#define REMEMBERS %s /* where it has been */\n\n",
            pn_grid_algorithm_name(claim->robot), BYTES_PER_CELL * cells + OTHER_BYTES,
            DEPTH_PER_CELL * cells, pn_grid_property_name(PN_ARRIVES), claim->open->width,
            claim->open->height, claim->goal.x, claim->goal.y,
            claim->robot == PN_GRID_BACKTRACK ? "true" : "false");
}

static void print_grid(FILE *stream, const pn_bitgrid *open)
{
    fputs("hidden byte solid[WIDTH * HEIGHT] = {", stream);
    for (int y = 0; y < open->height; y++) {
        fputs(y > 0 ? ",\n    " : "\n    ", stream);
        for (int x = 0; x < open->width; x++)
            fprintf(stream, "%s%d", x > 0 ? "," : "", !pn_bitgrid_get(open, x, y));
    }
    fputs("\n};\n\n", stream);
}

static void print_starts(FILE *stream, const pn_grid_claim *claim)
{
    fputs("    if\n", stream);
    for (size_t i = 0; i < claim->starts.count; i++)
        fprintf(stream, "    :: atomic { x = %d; y = %d }\n", claim->starts.items[i].x,
                claim->starts.items[i].y);
    fputs("    fi;\n", stream);
}

void pn_grid_print_promela(FILE *stream, const pn_grid_claim *claim)
{
    print_heading(stream, claim);
    print_grid(stream, claim->open);
    fputs(DECLARATIONS, stream);
    print_starts(stream, claim);
    fputs(WALK, stream);
    for (int property = 0; property < PN_GRID_PROPERTIES; property++)
        fprintf(stream, "\n/* Claim: %s. */\nltl %s { %s }\n", pn_grid_property_text(property),
                pn_grid_property_name(property), FORMULAS[property]);
}
