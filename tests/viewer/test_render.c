// pronav render, end to end, judged by its pixels.
#include "tests/viewer/support.h"

#include "src/viewer/overlay/captions.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define render(...) picture_from(run_pronav("render", "-o", "out.png", __VA_ARGS__))

static picture picture_from(ending result)
{
    assert_status(result, 0);
    return picture_at("out.png");
}

static pn_view room(pn_camera_kind kind)
{
    write_text("room.yaml", ROOM);
    return view_of(recording_at("room.yaml"), kind, 1280, 720, false);
}

static uint32_t floor_at(picture image, const pn_view *view, double x, double y)
{
    return colour_at(image, pixel_of(view, (pn_point){x, y, 0}));
}

static uint32_t top_at(picture image, const pn_view *view, double x, double y)
{
    return colour_at(image, pixel_of(view, (pn_point){x, y, view->recording->wall_height}));
}

static void objects_are_drawn_at_their_positions(void **state)
{
    (void)state;
    for (pn_camera_kind kind = PN_ORBIT_CAMERA; kind <= PN_TOP_CAMERA; kind++) {
        pn_view view = room(kind);
        picture image = render("room.yaml", "--camera", pn_camera_names[kind], "--hide", "sonar");
        assert_true(image.width == 1280 && image.height == 720);
        assert_colour(top_at(image, &view, 5, 4.5), pn_wall_colour(&view));
        assert_colour(top_at(image, &view, 8.75, 6.5), pn_wall_colour(&view));
        assert_colour(top_at(image, &view, 5, 8.07), pn_wall_colour(&view));
        assert_colour(floor_at(image, &view, 7.25, 6.75), PN_UNKNOWN_FLOOR); // in the polygon's bay
        assert_colour(floor_at(image, &view, 2.25, 1.25), PN_FREE_FLOOR);
        assert_colour(floor_at(image, &view, 3.5, 2), pn_mode_colour(PN_MOVE_TO_INTERGOAL));
        assert_colour(floor_at(image, &view, 7.5, 2), pn_mode_colour(PN_MOVE_TO_GOAL));

        // The grid's line at x = 2, and the shade beside the counter.
        assert_true(colour_gap(floor_at(image, &view, 2, 6.75), PN_UNKNOWN_FLOOR) > 8);
        assert_colour(floor_at(image, &view, 2.25, 6.75), PN_UNKNOWN_FLOOR);
        assert_true(colour_gap(floor_at(image, &view, 6.2, 4.3), PN_FREE_FLOOR) > 15);
    }
}

static void walls_are_lit_and_their_edges_smooth(void **state)
{
    (void)state;
    pn_view view = room(PN_ORBIT_CAMERA);
    picture image = render("room.yaml");
    uint32_t south = colour_at(image, pixel_of(&view, (pn_point){5, 4, 0.2}));
    assert_true((south & 0xff) + 25 < (PN_WALL_TOP & 0xff));

    // Along the far edge of the border, some pixels are part wall and part background.
    int blended = 0;
    for (int i = 0; i < 100; i++) {
        uint32_t colour = top_at(image, &view, 2 + 0.05 * i, 8 + view.recording->wall_thickness);
        blended += colour_gap(colour, PN_WALL_TOP) > 10 && colour_gap(colour, PN_WHITE) > 10;
    }
    assert_true(blended > 40);
}

static void it_shows_the_instant_that_is_asked_for(void **state)
{
    (void)state;
    pn_view view = room(PN_TOP_CAMERA);
    view.time = 3;
    picture image = render("room.yaml", "--camera", "top", "--time", "3", "--hide", "sonar,leg");
    pn_vec robot =
        pixel_of(&view, pn_at_height(pn_history_sample(pn_view_history(&view), 3).pose.at, 0));
    assert_true(count_colour(image, (pn_rect){robot.x - 20, robot.y - 20, 40, 40}, PN_ROBOT_HULL) >
                100);
    assert_colour(floor_at(image, &view, 1.6, 2), pn_mode_colour(PN_MOVE_TO_INTERGOAL));
    assert_colour(floor_at(image, &view, 7.5, 2.4), PN_UNKNOWN_FLOOR);
    assert_int_equal(
        count_colour(image, pn_view_layout(&view).scene, pn_mode_colour(PN_MOVE_TO_GOAL)), 0);

    // The panel's badge is in the present mode's colour, and the timeline's playhead is in its
    // place.
    pn_layout layout = pn_view_layout(&view);
    assert_true(count_colour(image, layout.panel, pn_mode_colour(PN_MOVE_TO_INTERGOAL)) > 4000);
    pn_rect bar = pn_timeline_bar(&view, layout.timeline);
    pn_vec now = {bar.x + bar.width * 3 / view.recording->replay.duration, bar.y + 5};
    assert_colour(colour_at(image, now), PN_TEXT);
    assert_colour(colour_at(image, (pn_vec){now.x - 20, now.y}),
                  pn_mode_colour(PN_MOVE_TO_INTERGOAL));
}

static void the_chase_camera_keeps_the_robot_in_sight(void **state)
{
    (void)state;
    write_text("room.yaml", ROOM);
    const char *times[] = {"1", "14"};
    for (size_t i = 0; i < PN_COUNT(times); i++) {
        picture image =
            render("room.yaml", "--camera", "chase", "--time", times[i], "--layers", "map");
        assert_true(count_colour(image, (pn_rect){580, 360, 120, 130}, PN_ROBOT_HULL) > 200);
    }
}

static int pixels_that_differ(picture a, picture b)
{
    int count = 0;
    for (size_t i = 0; i < (size_t)a.width * a.height; i++)
        count += memcmp(&a.pixels[3 * i], &b.pixels[3 * i], 3) != 0;
    return count;
}

static void each_layer_can_be_left_out(void **state)
{
    (void)state;
    write_text("s.yaml", "world: {bounds: [0, 0, 10, 8], obstacles: [{circle: [5, 4, 1.5]}]}\n"
                         "robot: {start: [1, 4], goal: [9, 4]}\nplanner: {known_map: true}\n");
    const pn_robot_history *history = &recording_at("s.yaml")->replay.histories.items[0];
    const pn_replay_switch *leg = history->switches.items;
    while (!leg->guided || leg->mode == PN_MOVE_TO_GOAL || leg[1].time < 1.5)
        assert_true(++leg + 1 < history->switches.items + history->switches.count);
    const char *time = format_text("%f", pn_max(leg->time, 1.4));

    picture all = render("s.yaml", "--size", "640x400", "--time", time);
    for (int layer = 0; layer < PN_TRACKS_LAYER; layer++) { // which needs a mover
        picture less =
            render("s.yaml", "--size", "640x400", "--time", time, "--hide", pn_layer_names[layer]);
        if (pixels_that_differ(all, less) < 10)
            fail_msg("%s makes no difference", pn_layer_names[layer]);
    }
}

static void large_coordinates_keep_their_precision(void **state)
{
    (void)state;
    static const char scene[] = "world: {bounds: [%d, %d, %d, %d]}\ntime_limit: 4\n"
                                "robot: {start: [%d, %d], goal: [%d, %d],\n"
                                "  legs: [{mode: move_to_goal, to: [%d, %d], N: 3}]}\n";
    picture images[2];
    for (int i = 0; i < 2; i++) {
        int x = 500000 * i;
        int y = 4000000 * i;
        write_text("s.yaml", format_text(scene, x, y, x + 8, y + 6, x + 1, y + 1, x + 7, y + 4,
                                         x + 7, y + 4));
        images[i] = render("s.yaml", "--camera", "chase", "--layers", "trail,grid");
    }
    assert_in_range(pixels_that_differ(images[0], images[1]), 0, 500);
}

static void other_robots_movers_and_keep_out_areas_are_drawn(void **state)
{
    (void)state;
    write_text("s.yaml", "world:\n  bounds: [0, 0, 10, 8]\n"
                         "  movers: [{radius: 0.4, speed: 1, path: [[1, 7], [9, 7]]}]\n"
                         "robots:\n"
                         "- {name: Åse, start: [1, 1], goal: [3, 1], sonar: {range: 2}}\n"
                         "- {name: Bo, start: [9, 4], goal: [8, 4], sonar: {range: 2}}\n"
                         "require: {keep_out: [{box: [4, 3, 5, 5]}]}\n");
    pn_view view = view_of(recording_at("s.yaml"), PN_TOP_CAMERA, 1280, 720, false);
    picture first = render("s.yaml", "--camera", "top", "--time", "3", "--hide", "sonar");
    picture second =
        render("s.yaml", "--camera", "top", "--time", "3", "--hide", "sonar", "--robot", "Bo");
    assert_colour(floor_at(first, &view, 4, 7), PN_MOVER_BODY);
    assert_true(floor_at(first, &view, 4.5, 4.5) >> 16 > (floor_at(first, &view, 4.5, 4.5) & 0xff));
    assert_colour(floor_at(first, &view, 2.5, 2.4), PN_FREE_FLOOR);
    assert_colour(floor_at(first, &view, 8.5, 2.6), PN_UNKNOWN_FLOOR);
    assert_colour(floor_at(second, &view, 2.5, 2.4), PN_UNKNOWN_FLOOR);
    assert_colour(floor_at(second, &view, 8.5, 2.6), PN_FREE_FLOOR);
}

// The second mover is left out, and the third appears later.
static void people_and_tracks_are_drawn_from_a_folder(void **state)
{
    (void)state;
    write_text("s.yaml", "world:\n  bounds: [0, 0, 10, 8]\n  movers:\n"
                         "  - {radius: 0.4, speed: 1, path: [[7, 4], [1, 4]], reacts: true}\n"
                         "  - {track: [[0.1, 1, 1.8], [1, 8, 7], [9, 8, 7]]}\n"
                         "  - {track: [[5, 8, 6], [9, 8, 6]]}\n"
                         "robot: {start: [1, 1], goal: [5, 1], lidar: true}\n");
    assert_status(run_pronav("run", "s.yaml", "-o", "out"), 0);
    pn_view view = view_of(recording_at("s.yaml"), PN_TOP_CAMERA, 1280, 720, false);
    pn_rect scene = in_pixels(&view, pn_view_layout(&view).scene);
    picture all = render("out", "--camera", "top", "--time", "3");
    picture less = render("out", "--camera", "top", "--time", "3", "--hide", "tracks,sonar");
    picture later = render("out", "--camera", "top", "--time", "6", "--hide", "tracks,sonar");
    assert_colour(floor_at(less, &view, 3.96, 4), PN_PERSON_HAIR);
    assert_true(count_colour(all, scene, PN_TRACK_LINE) > 10);
    assert_int_equal(count_colour(less, scene, PN_TRACK_LINE), 0);
    assert_int_equal(count_colour(less, scene, PN_MOVER_BODY), 0);
    assert_colour(floor_at(later, &view, 8, 6), PN_MOVER_BODY);

    write_text("out/scenario.yaml", ROOM);
    assert_refused(run_pronav("render", "out", "-o", "p.png"), "has other movers");
}

static int alarm_in_panel(const char *time)
{
    return count_colour(render("late", "--time", time), (pn_rect){0, 0, 250, 300}, PN_ALARM);
}

static void the_panel_shows_a_breach_from_its_time_on(void **state)
{
    (void)state;
    write_text("room.yaml", ROOM);
    assert_status(run_pronav("run", "room.yaml", "-o", "late", "--set", "require.deadline=2"), 1);
    assert_int_equal(alarm_in_panel("1.9"), 0);
    assert_true(alarm_in_panel("2.1") > 20);
}

static void a_moved_folder_looks_as_its_scene_did(void **state)
{
    (void)state;
    write_text("in/plan.txt", "########\n#......#\n#..##..#\n#......#\n########\n");
    write_text(
        "in/s.yaml",
        "world: {map: plan.txt, resolution: 1}\nrobot: {start: [1.5, 2.5], goal: [6.5, 2.5]}\n");
    assert_status(run_pronav("run", "in/s.yaml", "-o", "run", "--set", "robot.radius=0.3"), 0);
    picture scene = render("in/s.yaml", "--time", "4", "--set", "robot.radius=0.3");
    assert_int_equal(remove("in/plan.txt") | rename("run", "moved"), 0);
    assert_int_equal(pixels_that_differ(scene, render("moved", "--time", "4")), 0);

    // It is played back, and not run again.
    write_text("moved/scenario.yaml",
               format_text("%stime_limit: 1\n", read_text("moved/scenario.yaml")));
    pn_rect all_but_warning = {0, 0, 1280, 620};
    picture played = render("moved", "--time", "4");
    assert_memory_equal(scene.pixels, played.pixels,
                        3 * (size_t)(all_but_warning.width * all_but_warning.height));

    assert_refused(run_pronav("render", "moved", "-o", "x.png", "--seed", "2"), "shown as it was");
    assert_refused(run_pronav("render", "in", "-o", "x.png"), "in: holds no replay.bin");
    write_bytes("moved/replay.bin", read_text("moved/replay.bin"), 100);
    assert_refused(run_pronav("render", "moved", "-o", "x.png"), "moved/replay.bin: damaged");
}

static void runs_stored_by_release_0_1_0_are_drawn(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        pn_mode mode; // one that the first robot's trail shows
    } runs[] = {
        {"detour", PN_MOVE_TO_GOAL},
        {"failures", PN_MOVE_TO_INTERGOAL},
        {"meeting", PN_OBSTACLE_AVOIDANCE},
    };
    for (size_t i = 0; i < PN_COUNT(runs); i++) {
        const char *folder =
            format_text(PRONAV_SOURCE_DIR "/tests/stored/release-0.1.0/%s", runs[i].name);
        picture trail = render(folder, "--camera", "top", "--layers", "trail");
        picture map = render(folder, "--camera", "top", "--layers", "trail,map");
        pn_rect whole = {0, 0, trail.width, trail.height};
        assert_true(count_colour(trail, whole, PN_ROBOT_HULL) > 100);
        assert_true(count_colour(trail, whole, pn_mode_colour(runs[i].mode)) > 10);
        assert_true(pixels_that_differ(trail, map) > 1000);
    }
}

static void odd_sizes_and_empty_runs_are_drawn(void **state)
{
    (void)state;
    write_text("s.yaml", "world: {bounds: [0, 0, 4, 4]}\nrobot: {start: [2, 2], goal: [2, 2]}\n");
    const char *sizes[] = {"64x64", "64x900", "1501x65", "777x333"};
    for (size_t i = 0; i < PN_COUNT(sizes); i++) {
        picture image = render("s.yaml", "--size", sizes[i], "--camera", "top");
        assert_string_equal(format_text("%dx%d", image.width, image.height), sizes[i]);
        assert_true(count_colour(image, (pn_rect){0, 0, image.width, image.height}, PN_WALL_PLAN) >
                    50);
    }
}

static const char *probe(const char *path)
{
    return output_of(run_tool("ffprobe", "-v", "error", "-count_frames", "-show_entries",
                              "stream=codec_name,width,height,nb_read_frames", "-of", "csv=p=0",
                              path));
}

#define SHORT_FILM "--from", "2", "--to", "12", "--speed", "10", "--fps", "5", "--camera", "top"

static void films_play_the_run(void **state)
{
    (void)state;
    write_text("room.yaml", ROOM);
    assert_status(
        run_pronav("render", "room.yaml", "--output=-a: $(b).gif", "--size", "401x301", SHORT_FILM),
        0);
    assert_status(run_pronav("render", "room.yaml", "-o", "b.MP4", "--size", "401x301", SHORT_FILM),
                  0);
    assert_string_equal(list_folder("."), "-a: $(b).gif b.MP4 room.yaml");
    assert_string_equal(probe("file:-a: $(b).gif"), "gif,401,301,6\n");
    assert_contains(probe("b.MP4"), ",402,302,6");

    launch split = {.program = "ffmpeg",
                    .words = WORDS("-v", "error", "-i", "file:-a: $(b).gif", "%d.png")};
    assert_status(run_program(split), 0);
    pn_view view = view_of(recording_at("room.yaml"), PN_TOP_CAMERA, 401, 301, false);
    assert_true(colour_gap(floor_at(picture_at("1.png"), &view, 3.5, 2),
                           pn_mode_colour(PN_MOVE_TO_INTERGOAL)) > 50);
    assert_true(colour_gap(floor_at(picture_at("6.png"), &view, 3.5, 2),
                           pn_mode_colour(PN_MOVE_TO_INTERGOAL)) < 20);
}

static ending run_with(const char *variable, const char *output)
{
    return run_tool("env", variable, PRONAV_PROGRAM, "render", "room.yaml", "--size", "320x240",
                    "-o", output);
}

static void what_is_missing_is_named_and_the_old_file_kept(void **state)
{
    (void)state;
    write_text("room.yaml", ROOM);
    write_text("old.gif", "old");
    write_text("old.png", "old");
    assert_refused(run_with("PATH=bin", "old.gif"), "needs ffmpeg");
    write_text("bin/ffmpeg", "#!/bin/sh\necho 'Unknown encoder' >&2\nexit 1\n");
    assert_int_equal(chmod("bin/ffmpeg", 0755), 0);
    assert_refused(run_with("PATH=bin", "old.gif"), "old.gif: ffmpeg failed: Unknown encoder");
    assert_refused(run_with("__EGL_VENDOR_LIBRARY_FILENAMES=none.json", "old.png"), "install Mesa");
    assert_refused(run_with("PRONAV_FONT=room.yaml", "old.png"),
                   "room.yaml: cannot be read as a font");
    launch full = {.words = WORDS("render", "room.yaml", "-o", "old.png"), .file_size_limit = 4000};
    assert_refused(run_program(full), "old.png: cannot write");
    full.words = WORDS("render", "room.yaml", "-o", "old.gif", SHORT_FILM);
    assert_refused(run_program(full), "old.gif: ffmpeg");

    assert_string_equal(list_folder("."), "bin old.gif old.png room.yaml");
    assert_string_equal(read_text("old.gif"), "old");
    assert_string_equal(read_text("old.png"), "old");
}

static void an_interrupted_film_leaves_nothing(void **state)
{
    (void)state;
    write_text("room.yaml", ROOM);
    process film = start_program((launch){.words = WORDS("render", "room.yaml", "-o", "a.mp4",
                                                         "--speed", "0.01", "--size", "320x240")});
    while (!strstr(list_folder("."), "unfinished"))
        pause_for(film);
    kill(film.id, SIGINT);
    assert_status(finish_program(film), -SIGINT);
    assert_string_equal(list_folder("."), "room.yaml");
}

static void bad_options_are_refused(void **state)
{
    (void)state;
    write_text("room.yaml", ROOM);
    static const char *const cases[][4] = {
        {"a.jpg", "--zoom", "1", "ends in .png, .gif or .mp4"},
        {"a.png", "--size", "100", "such as 1280x720"},
        {"a.png", "--size", "9000x100", "from 64 to 8192"},
        {"a.png", "--camera", "side", "orbit, top or chase"},
        {"a.png", "--hide", "map,walls", "there is no layer 'walls'"},
        {"a.png", "--time", "999", "when the run ends"},
        {"a.png", "--look-at", "1", "a point such as"},
        {"a.png", "--robot", "Cy", "has no robot 'Cy'"},
        {"a.png", "--fps", "10", "--fps is for a .gif or an .mp4"},
        {"a.gif", "--time", "1", "a film takes --from and --to"},
        {"a.gif", "--speed", "0.01", "too many for a GIF"},
        {"room.yaml/a.png", "--zoom", "1", "room.yaml/a.png: cannot write"},
        {"new/a.png", "--time", "999", "when the run ends"},
    };
    for (size_t i = 0; i < PN_COUNT(cases); i++)
        assert_refused(
            run_pronav("render", "room.yaml", "-o", cases[i][0], cases[i][1], cases[i][2]),
            cases[i][3]);
    assert_refused(run_pronav("render", "room.yaml"), "needs -o FILE");
    assert_string_equal(list_folder("."), "room.yaml");
}

static void missing_folders_are_created(void **state)
{
    (void)state;
    write_text("room.yaml", ROOM);
    assert_status(run_pronav("render", "room.yaml", "-o", "a/b/c.png", "--size", "64x64"), 0);
    assert_int_equal(picture_at("a/b/c.png").width, 64);
}

static int alarm_in_scene(picture image)
{
    return count_colour(image, (pn_rect){256, 0, 1024, 720}, PN_ALARM);
}

static void a_run_whose_files_have_changed_says_so(void **state)
{
    (void)state;
    write_text("room.yaml", ROOM);
    assert_status(run_pronav("run", "room.yaml", "-o", "run"), 0);
    write_text("run/plot.svg", "");
    ending result = run_pronav("render", "run", "-o", "out.png");
    assert_contains(result.err, "warning: run: plot.svg has changed since the run");
    assert_int_equal(alarm_in_scene(picture_from(result)), 0);

    write_text("run/scenario.yaml", ROOM);
    result = run_pronav("render", "run", "-o", "out.png", "--layers", "trail");
    assert_contains(result.err, "plot.svg, scenario.yaml have changed");
    assert_true(alarm_in_scene(picture_from(result)) > 2000);
}

static void the_legend_stays_when_the_panel_is_hidden(void **state)
{
    (void)state;
    write_text("s.yaml", "world:\n  bounds: [0, 0, 6, 4]\n"
                         "  movers: [{radius: 0.2, speed: 1, path: [[1, 3], [5, 3]]}]\n"
                         "robot: {start: [1, 1], goal: [2, 1], sonar: {}, lidar: {beams: 90}}\n"
                         "require: {keep_out: [{box: [4, 1, 5, 2]}]}\n");
    const pn_recording *recording = recording_at("s.yaml");
    const int sizes[][2] = {{1280, 720}, {640, 400}};
    for (size_t i = 0; i < PN_COUNT(sizes); i++) {
        pn_view view = view_of(recording, PN_TOP_CAMERA, sizes[i][0], sizes[i][1], false);
        view.hidden = 1U << PN_PANEL_LAYER;
        pn_rect strip = in_pixels(&view, pn_view_layout(&view).legend);
        const char *size = format_text("%dx%d", view.width, view.height);
        picture image = render("s.yaml", "--size", size, "--hide", "panel");
        assert_true(count_colour(image, strip, pn_mode_colour(PN_OBSTACLE_AVOIDANCE)) > 20);
        assert_true(count_colour(image, strip, PN_MOVER_BODY) > 20); // nearly the last entry
        image = render("s.yaml", "--size", size, "--hide", "panel,legend");
        assert_int_equal(count_colour(image, strip, PN_MOVER_BODY), 0);
    }
}

static void the_timeline_ends_when_the_robot_is_trapped(void **state)
{
    (void)state;
    write_text("s.yaml", "world: {bounds: [0, 0, 3, 2], obstacles: [{wall: [1.5, 0, 1.5, 2]}]}\n"
                         "robot: {start: [0.7, 1], goal: [2.3, 1]}\n"
                         "planner: {strategy: histogram}\ntime_limit: 200\n");
    pn_view view = view_of(recording_at("s.yaml"), PN_ORBIT_CAMERA, 1280, 720, false);
    assert_string_equal(pn_history_leg(pn_view_history(&view), view.time)->cause, "trapped");
    assert_true(view.time < 100);
    ending result = run_pronav("render", "s.yaml", "-o", "out.png");
    assert_contains(result.out, format_text("at %.2f s of 200.00 s", view.time));
    picture image = picture_from(result);
    pn_rect bar = pn_timeline_bar(&view, pn_view_layout(&view).timeline);
    assert_true(count_colour(image, bar, pn_mode_fill(PN_STOPPED)) < bar.width * bar.height / 20);
    assert_true(count_colour(image, (pn_rect){0, 0, 250, 300}, PN_ALARM) > 20); // the outcome
    assert_contains(run_pronav("render", "s.yaml", "-o", "out.png", "--time", "150").out,
                    "at 150.00 s");
}

static void the_blocked_bearings_are_drawn_during_their_leg(void **state)
{
    (void)state;
    const char *scene = PRONAV_SOURCE_DIR "/scenes/examples/simulation-2.yaml";
    pn_view view = view_of(recording_at(scene), PN_TOP_CAMERA, 1280, 720, false);
    const pn_robot_history *history = pn_view_history(&view);
    const pn_replay_switch *leg = history->switches.items;
    while (isnan(leg->blocked_from))
        assert_true(++leg < history->switches.items + history->switches.count);
    const char *during = format_text("%f", (leg->time + leg[1].time) / 2);
    picture shown = render(scene, "--camera", "top", "--time", during, "--hide", "sonar");
    picture hidden = render(scene, "--camera", "top", "--time", during, "--hide", "sonar,leg");
    picture later = render(scene, "--camera", "top", "--hide", "sonar");

    // Just inside and just outside the edge that the robot does not drive along.
    bool passes_left =
        pn_wrap(pn_bearing(leg->at, leg->target) - pn_bearing(leg->at, (pn_vec){20, 50})) > 0;
    double edge = passes_left ? leg->blocked_from : leg->blocked_to;
    double inwards = passes_left ? 0.15 : -0.15;
    pn_vec in = pn_step(leg->at, pn_direction(edge + inwards), 4);
    pn_vec out = pn_step(leg->at, pn_direction(edge - inwards), 4);
    assert_true(
        colour_gap(floor_at(shown, &view, in.x, in.y), floor_at(hidden, &view, in.x, in.y)) > 20);
    assert_colour(floor_at(shown, &view, out.x, out.y), floor_at(hidden, &view, out.x, out.y));
    assert_colour(floor_at(later, &view, in.x, in.y), floor_at(hidden, &view, in.x, in.y));
}

int main(void)
{
    unsetenv("DISPLAY");
    const struct CMUnitTest tests[] = {
        scratch_test(objects_are_drawn_at_their_positions),
        scratch_test(walls_are_lit_and_their_edges_smooth),
        scratch_test(it_shows_the_instant_that_is_asked_for),
        scratch_test(the_chase_camera_keeps_the_robot_in_sight),
        scratch_test(each_layer_can_be_left_out),
        scratch_test(large_coordinates_keep_their_precision),
        scratch_test(other_robots_movers_and_keep_out_areas_are_drawn),
        scratch_test(people_and_tracks_are_drawn_from_a_folder),
        scratch_test(the_panel_shows_a_breach_from_its_time_on),
        scratch_test(a_moved_folder_looks_as_its_scene_did),
        scratch_test(runs_stored_by_release_0_1_0_are_drawn),
        scratch_test(odd_sizes_and_empty_runs_are_drawn),
        scratch_test(films_play_the_run),
        scratch_test(what_is_missing_is_named_and_the_old_file_kept),
        scratch_test(an_interrupted_film_leaves_nothing),
        scratch_test(bad_options_are_refused),
        scratch_test(missing_folders_are_created),
        scratch_test(a_run_whose_files_have_changed_says_so),
        scratch_test(the_legend_stays_when_the_panel_is_hidden),
        scratch_test(the_timeline_ends_when_the_robot_is_trapped),
        scratch_test(the_blocked_bearings_are_drawn_during_their_leg),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
