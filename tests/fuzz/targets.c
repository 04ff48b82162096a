#include "tests/fuzz/targets.h"

#include "base/text.h"
#include "scenes/maps/map_file.h"
#include "scenes/maps/queries.h"
#include "scenes/scenario/edit.h"
#include "scenes/scenario/reader.h"
#include "scenes/scenario/store.h"

#include <stdlib.h>
#include <string.h>

// Outlining more cells would only slow the search.
static const size_t MAX_CELLS = 100000;

static void require(bool condition, const char *what)
{
    if (condition)
        return;
    fprintf(stderr, "broken: %s\n", what);
    abort();
}

// A refusal must name the file.
static bool verdict(bool accepted, const pn_error *error)
{
    require(accepted || strncmp(error->message, "input:", 6) == 0, error->message);
    return accepted;
}

static void write_file(const char *path, const char *bytes, size_t size)
{
    remove(path);
    FILE *stream = fopen(path, "wb");
    require(stream && fwrite(bytes, 1, size, stream) == size && fclose(stream) == 0, path);
}

// YAML can name other files, so it is restricted to the files in this folder.
static bool may_name_other_folder(const char *text)
{
    return text[strspn(text, " \t\n")] != '<' && strchr(text, ':') && strpbrk(text, "/\\");
}

// Writes the input and the files that it may name. The text is empty if the input is not text.
static pn_file write_inputs(const char *bytes, size_t size)
{
    static const char image[] = "P2 3 2 255 255 205 0 255 255 255";
    static const char plan[] = "#####\n#S.1#\n#C..#\n";
    write_file("input", bytes, size);
    write_file("i.pgm", image, strlen(image));
    write_file("plan.txt", plan, strlen(plan));
    pn_file text;
    pn_text_read(&text, "input", PN_MAX_SCENARIO_FILE, NULL);
    return text;
}

bool fuzz_map(const char *bytes, size_t size)
{
    pn_file text = write_inputs(bytes, size);
    bool is_left_out = text.data && may_name_other_folder(text.data);
    free(text.data);
    pn_world world = {.has_map = true};
    pn_error error;
    if (is_left_out || !verdict(pn_raster_load(&world.map, "input", &error), &error))
        return false;
    world.map.cell = world.map.cell > 0 ? world.map.cell : 1;
    if ((size_t)world.map.open.width * world.map.open.height < MAX_CELLS)
        pn_world_build(&world, NULL);
    pn_world_free(&world);
    return true;
}

bool fuzz_queries(const char *bytes, size_t size)
{
    write_file("input", bytes, size);
    pn_queries queries;
    pn_error error;
    bool accepted = pn_queries_load(&queries, "input", &error);
    free(queries.items);
    return verdict(accepted, &error);
}

static void check_stored(const pn_scenario *scenario)
{
    pn_stored stored;
    pn_error error;
    require(pn_scenario_store(scenario, &stored, &error), "a scenario can be stored");
    for (size_t i = 1; i < stored.count; i++)
        write_file(stored.files[i].name, stored.files[i].content.data,
                   stored.files[i].content.size);
    pn_scenario *again = pn_scenario_read(stored.files[0].content.data, "stored", NULL, 0, &error);
    require(again != NULL, error.message);
    require(again->world.surfaces.count == scenario->world.surfaces.count &&
                again->robots.count == scenario->robots.count,
            "a stored scenario is the same");
    pn_scenario_free(again);
    pn_stored_free(&stored);
}

static size_t count_hashes(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += *text == '#';
    return count;
}

static void check_edits(const char *text, size_t which, bool is_valid)
{
    pn_vec at = {1.5, 2};
    pn_obstacle circle = {PN_CIRCLE, {&at, 1, 1}, 1};
    char *const edited[] = {
        pn_edit_start(text, "input", which, at, NULL),
        pn_edit_heading(text, "input", which, 30, NULL),
        pn_edit_goal(text, "input", 0, which, at, NULL),
        pn_edit_add_obstacle(text, "input", &circle, NULL),
        pn_edit_remove_obstacle(text, "input", which, NULL),
        pn_edit_relocate(text, "input", "../moved", NULL),
    };
    for (size_t i = 0; i < PN_COUNT(edited); i++) {
        require(!edited[i] || !is_valid || count_hashes(edited[i]) == count_hashes(text),
                "an edit keeps every comment");
        free(edited[i]);
    }
}

// What follows "--set " is a setting.
bool fuzz_scenario(const char *bytes, size_t size)
{
    pn_file text = write_inputs(bytes, size);
    bool accepted = false;
    if (text.data && !may_name_other_folder(text.data)) {
        char *mark = strstr(text.data, "--set ");
        const char *setting = mark ? mark + strlen("--set ") : NULL;
        if (mark)
            *mark = '\0';
        pn_error error;
        pn_scenario *scenario =
            pn_scenario_read(text.data, "input", &setting, mark != NULL, &error);
        accepted = verdict(scenario != NULL, &error);
        if (accepted)
            check_stored(scenario);
        pn_scenario_free(scenario);
        check_edits(text.data, size % 2, accepted && !mark);
    }
    free(text.data);
    return accepted;
}
