// pronav view, driven by xdotool on an X server of the test's own.
#include "tests/viewer/support.h"

#include "src/viewer/overlay/captions.h"
#include "tests/support/scenes.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>

enum {
    TIMEOUT = 90 // seconds to wait for the window to do something
};

static const char HALL[] = "# The hall.\n"
                           "world:\n"
                           "  bounds: [0, 0, 10, 8]\n"
                           "  obstacles:\n"
                           "  - box: [4, 4, 6, 5]\n"
                           "robot:\n"
                           "  start: [1, 2]\n"
                           "  goal: [9, 2]   # by the door\n";

typedef struct viewer_window {
    process viewer;
    const char *window;
    pn_view view; // as the window has it
    int screenshots;
} viewer_window;

static void stop(void *id)
{
    pid_t child = *(pid_t *)id;
    if (waitpid(child, NULL, WNOHANG) == 0 && kill(child, SIGTERM) == 0)
        waitpid(child, NULL, 0);
    free(id);
}

static process start_for_the_test(launch how)
{
    process started = start_program(how);
    pid_t *id = malloc(sizeof *id);
    assert_non_null(id);
    *id = started.id;
    keep(id, stop);
    return started;
}

static void wait_more(process running, time_t since, const char *what, const char *found)
{
    if (time(NULL) > since + TIMEOUT)
        fail_msg("waited in vain for '%s'; found '%s'", what, found);
    for (int i = 0; i < 10; i++)
        pause_for(running);
}

static void await_text(process running, const char *path, const char *text)
{
    for (time_t since = time(NULL); !strstr(read_text(path), text);)
        wait_more(running, since, text, read_text(path));
}

// With -r no key repeats, however long a busy machine keeps xdotool from letting it go.
static void start_display(const char *resources)
{
    process server =
        start_for_the_test((launch){.program = "Xvfb",
                                    .words = WORDS("-displayfd", "1", "-screen", "0", "1400x900x24",
                                                   "-nolisten", "tcp", "-noreset", "-r")});
    await_text(server, server.out_path, "\n");
    setenv("DISPLAY", format_text(":%ld", strtol(read_text(server.out_path), NULL, 10)), 1);
    launch load = {.program = "xprop",
                   .words = WORDS("-root", "-format", "RESOURCE_MANAGER", "8s", "-set",
                                  "RESOURCE_MANAGER", resources)};
    if (resources)
        assert_status(run_program(load), 0);
}

#define xdotool(...) run_tool("xdotool", __VA_ARGS__)
#define press(...) assert_status(xdotool("key", __VA_ARGS__), 0)

static const char *await_title(const viewer_window *ui, const char *text)
{
    for (time_t since = time(NULL);;) {
        const char *title = xdotool("getwindowname", ui->window).out;
        if (strstr(title, text))
            return title;
        wait_more(ui->viewer, since, text, title);
    }
}

static viewer_window open_window(const char *const *words)
{
    viewer_window ui = {.viewer = start_for_the_test((launch){.words = words})};
    for (time_t since = time(NULL); !ui.window || !*ui.window;) {
        wait_more(ui.viewer, since, "a window", "");
        ui.window = xdotool("search", "--name", " - pronav$").out;
    }
    ui.window = format_text("%ld", strtol(ui.window, NULL, 10));
    assert_status(xdotool("windowfocus", "--sync", ui.window), 0);
    return ui;
}

static viewer_window open_paused(const char *text, pn_camera_kind kind)
{
    write_text("s.yaml", text);
    start_display(NULL);
    viewer_window ui =
        open_window(WORDS("view", "s.yaml", "--time", "0", "--camera", pn_camera_names[kind]));
    ui.view = view_of(recording_at("s.yaml"), kind, 1280, 720, true);
    return ui;
}

static void quit(const viewer_window *ui)
{
    press("q");
    assert_status(finish_program(ui->viewer), 0);
}

static void point_to(const viewer_window *ui, pn_vec on_screen)
{
    assert_status(xdotool("mousemove", "--window", ui->window, format_text("%.0f", on_screen.x),
                          format_text("%.0f", on_screen.y)),
                  0);
}

static void drag(const viewer_window *ui, const char *button, pn_vec from, pn_vec to)
{
    point_to(ui, from);
    assert_status(xdotool("mousedown", button), 0);
    point_to(ui, to);
    assert_status(xdotool("mouseup", button), 0);
}

static pn_vec floor_pixel(const viewer_window *ui, double x, double y)
{
    return pixel_of(&ui->view, (pn_point){x, y, 0});
}

static void click(const viewer_window *ui, pn_vec on_screen)
{
    drag(ui, "1", on_screen, on_screen);
}

static void await_notice(const viewer_window *ui, const char *text)
{
    await_text(ui->viewer, ui->viewer.out_path, text);
}

static void await_refusal(const viewer_window *ui, const char *text)
{
    await_text(ui->viewer, ui->viewer.err_path, text);
}

static picture screenshot(viewer_window *ui)
{
    const char *path = format_text("pronav-%03d.png", ++ui->screenshots);
    press("F12");
    await_notice(ui, path);
    return picture_at(path);
}

// What the X server shows, in the window's place.
static picture screen(void)
{
    launch grab = {.program = "ffmpeg",
                   .words = WORDS("-v", "error", "-y", "-f", "x11grab", "-i", getenv("DISPLAY"),
                                  "-frames:v", "1", "screen.png")};
    assert_status(run_program(grab), 0);
    return picture_at("screen.png");
}

static const char *paused_at(double time)
{
    return format_text("paused at %.2f s", time);
}

static void it_plays_pauses_steps_and_jumps(void **state)
{
    (void)state;
    viewer_window ui = open_paused(ROOM, PN_ORBIT_CAMERA);
    const pn_robot_history *history = pn_view_history(&ui.view);
    await_title(&ui, "s.yaml - paused at 0.00 s");
    press("Right", "Right", "shift+Right", "Left");
    await_title(&ui, paused_at(1.05));
    press("n");
    await_title(&ui, paused_at(history->switches.items[1].time));
    press("End");
    await_title(&ui, paused_at(history->end_time));
    press("p", "p");
    await_title(&ui, paused_at(0));

    // A quick machine can pause again before the title's two decimals have moved.
    press("Down", "Down");
    double time = 0;
    for (int tries = 0; time == 0 && tries < 100; tries++) {
        press("space");
        await_title(&ui, "playing at 0.25x");
        press("space");
        time = strtod(strstr(await_title(&ui, "paused at"), " at ") + 4, NULL);
    }
    assert_true(time > 0 && time < history->end_time);
    press("Up", "Up", "Up", "Up", "Up", "Up", "Up", "space");
    await_title(&ui, paused_at(history->end_time));
    quit(&ui);
}

static void the_timeline_is_dragged_and_the_window_shows_it(void **state)
{
    (void)state;
    viewer_window ui = open_paused(ROOM, PN_TOP_CAMERA);
    pn_rect bar = pn_timeline_bar(&ui.view, pn_view_layout(&ui.view).timeline);
    double duration = ui.view.recording->replay.duration;
    uint32_t trail = pn_mode_colour(PN_MOVE_TO_INTERGOAL);
    assert_true(colour_gap(colour_at(screen(), floor_pixel(&ui, 3.5, 2)), trail) > 50);

    click(&ui, (pn_vec){bar.x + 100, bar.y + 5});
    await_title(&ui, paused_at(duration * 100 / bar.width));
    drag(&ui, "1", (pn_vec){bar.x + 100, bar.y + 5}, (pn_vec){bar.x + 700, bar.y - 200});
    await_title(&ui, paused_at(duration * 700 / bar.width));
    assert_colour(colour_at(screen(), floor_pixel(&ui, 3.5, 2)), trail);

    press("6", "Home");
    await_title(&ui, paused_at(0));
    press("End");
    await_title(&ui, paused_at(duration));
    assert_true(colour_gap(colour_at(screen(), floor_pixel(&ui, 3.5, 2)), trail) > 50);
    quit(&ui);
}

static int wall_pixels(picture image)
{
    return count_colour(image, (pn_rect){0, 0, image.width, image.height}, PN_WALL_TOP);
}

static void the_camera_pans_zooms_orbits_and_follows_the_windows_size(void **state)
{
    (void)state;
    viewer_window ui = open_paused(ROOM, PN_TOP_CAMERA);
    drag(&ui, "3", floor_pixel(&ui, 5, 4.5), floor_pixel(&ui, 2.5, 1));
    assert_status(xdotool("click", "--repeat", "4", "4"), 0);
    press("Right");
    await_title(&ui, paused_at(0.05));
    picture moved = screen();
    assert_colour(colour_at(moved, floor_pixel(&ui, 2.5 + 1.8, 1)), PN_WALL_PLAN);
    assert_true(colour_gap(colour_at(moved, floor_pixel(&ui, 2.5 + 2.1, 1)), PN_WALL_PLAN) > 20);

    // Dragging upwards lowers the camera, which shows less of the tops.
    press("o");
    int from_above = wall_pixels(screenshot(&ui));
    drag(&ui, "1", (pn_vec){700, 300}, (pn_vec){700, 190});
    assert_in_range(wall_pixels(screenshot(&ui)), 1000, from_above / 2);

    press("t");
    assert_status(xdotool("windowsize", "--sync", ui.window, "800", "600"), 0);
    press("Right");
    await_title(&ui, paused_at(0.1));
    ui.view = view_of(ui.view.recording, PN_TOP_CAMERA, 800, 600, true);
    assert_colour(colour_at(screen(), floor_pixel(&ui, 10.07, 7)), PN_WALL_PLAN);
    picture small = screenshot(&ui);
    assert_true(small.width == 800 && small.height == 600);
    quit(&ui);
}

static void a_dense_display_gets_a_larger_window_and_larger_text(void **state)
{
    (void)state;
    write_text("s.yaml", ROOM);
    start_display("Xft.dpi: 192");
    viewer_window ui = open_window(WORDS("view", "s.yaml", "--size", "640x400", "--time", "1"));
    picture image = screenshot(&ui);
    assert_true(image.width == 1280 && image.height == 800);
    assert_colour(colour_at(image, (pn_vec){360, 90}), pn_mode_colour(PN_MOVE_TO_INTERGOAL));
    quit(&ui);
}

static void assert_about(pn_vec found, double x, double y)
{
    assert_near(pn_distance(found, (pn_vec){x, y}), 0, 0.04);
}

static void the_goal_is_dragged_and_the_file_saved(void **state)
{
    (void)state;
    viewer_window ui = open_paused(HALL, PN_ORBIT_CAMERA);
    drag(&ui, "1", floor_pixel(&ui, 9, 2), floor_pixel(&ui, 5, 4.5));
    await_refusal(&ui, "on an obstacle");
    drag(&ui, "1", floor_pixel(&ui, 9, 2), floor_pixel(&ui, 2, 6));
    await_notice(&ui, "moved the goal: reached");
    await_title(&ui, "s.yaml (unsaved)");
    press("q");
    await_refusal(&ui, "unsaved edits");
    assert_string_equal(read_text("s.yaml"), HALL);

    press("ctrl+s");
    await_title(&ui, "s.yaml - paused");
    const char *saved = read_text("s.yaml");
    assert_memory_equal(saved, HALL, strstr(HALL, "[9, 2]") - HALL);
    assert_contains(saved, "]   # by the door\n");
    assert_about(scenario_at("s.yaml")->robots.items[0].goals.items[0].path.points.items[0], 2, 6);
    quit(&ui);
}

// Given legs are refused only under a controller.
static void an_edit_is_run_under_the_same_controller(void **state)
{
    (void)state;
    static const char controller[] = PRONAV_BUILD_DIR "/tests/NONE.so";
    write_text("s.yaml", HALL);
    start_display(NULL);
    viewer_window ui = open_window(
        WORDS("view", "s.yaml", "--time", "0", "--camera", "top", "--controller", controller));
    await_title(&ui, paused_at(0));
    write_text("s.yaml", format_text("%s  legs: [{to: [2, 2]}]\n", HALL));
    await_refusal(&ui, "it can take no controller");
    quit(&ui);
}

static void tools_add_remove_aim_and_undo(void **state)
{
    (void)state;
    viewer_window ui = open_paused(HALL, PN_TOP_CAMERA);
    press("c");
    drag(&ui, "1", floor_pixel(&ui, 7, 6), floor_pixel(&ui, 7.5, 6));
    press("b");
    drag(&ui, "1", floor_pixel(&ui, 3, 7), floor_pixel(&ui, 2, 6));
    press("w");
    drag(&ui, "1", floor_pixel(&ui, 8, 4), floor_pixel(&ui, 9, 5));
    click(&ui, floor_pixel(&ui, 5, 6.5));
    press("ctrl+z", "s");
    drag(&ui, "1", floor_pixel(&ui, 2, 3), floor_pixel(&ui, 2, 4));
    press("x");
    click(&ui, floor_pixel(&ui, 10.05, 3));
    await_refusal(&ui, "the border cannot be removed");
    click(&ui, floor_pixel(&ui, 5, 4.5));
    press("ctrl+s");
    await_notice(&ui, "saved s.yaml");
    quit(&ui);

    const pn_scenario *saved = scenario_at("s.yaml");
    const pn_obstacle *obstacles = saved->world.obstacles.items;
    assert_int_equal(saved->world.obstacles.count, 3);
    assert_true(obstacles[0].kind == PN_CIRCLE && obstacles[1].kind == PN_BOX &&
                obstacles[2].kind == PN_WALL);
    assert_about(obstacles[0].points.items[0], 7, 6);
    assert_near(obstacles[0].radius, 0.5, 0.04);
    assert_about(obstacles[1].points.items[0], 2, 6);
    assert_about(obstacles[2].points.items[1], 9, 5);
    assert_about(saved->robots.items[0].start.at, 2, 3);
    assert_near(saved->robots.items[0].start.heading, PN_PI / 2, 1e-9);
}

static void it_follows_the_file_and_never_overwrites_it_unseen(void **state)
{
    (void)state;
    viewer_window ui = open_paused(HALL, PN_TOP_CAMERA);
    write_text("s.yaml", format_text("%stime_limt: 3\n", HALL));
    await_refusal(&ui, "s.yaml:9");
    write_text("s.yaml", format_text("%stime_limit: 3\n", HALL));
    await_notice(&ui, "reloaded: timeout after 3.0 s");

    press("g");
    click(&ui, floor_pixel(&ui, 2, 6));
    await_title(&ui, "(unsaved)");
    write_text("s.yaml", HALL);
    await_refusal(&ui, "s.yaml has changed");
    press("ctrl+s");
    await_title(&ui, "s-edited.yaml - paused");
    assert_string_equal(read_text("s.yaml"), HALL);
    assert_contains(read_text("s-edited.yaml"), "time_limit: 3");
    quit(&ui);
}

static void editing_a_run_makes_a_copy(void **state)
{
    (void)state;
    write_text("s.yaml", HALL);
    assert_status(run_pronav("run", "s.yaml", "-o", "out"), 0);
    const char *record = read_text("out/scenario.yaml");
    start_display(NULL);
    viewer_window ui = open_window(WORDS("view", "out", "--camera", "top"));
    ui.view = view_of(recording_at("s.yaml"), PN_TOP_CAMERA, 1280, 720, true);
    press("End", "g");
    await_title(&ui, format_text("out - %s", paused_at(ui.view.time)));
    click(&ui, floor_pixel(&ui, 2, 6));
    await_notice(&ui, "this is a copy of the run");
    press("ctrl+s");
    await_title(&ui, "out-edited/scenario.yaml - paused");
    quit(&ui);
    assert_string_equal(read_text("out/scenario.yaml"), record);
    const pn_robot_spec *robot = scenario_at("out-edited/scenario.yaml")->robots.items;
    assert_about(robot->goals.items[0].path.points.items[0], 2, 6);
}

// The key at the place of a US keyboard's Q.
#define Q_POSITION "24"

static void letters_follow_the_keyboards_layout(void **state)
{
    (void)state;
    viewer_window ui = open_paused(ROOM, PN_TOP_CAMERA);
    press("Right"); // xdotool's keyboard gets a layout of its own at its first key
    assert_status(run_tool("setxkbmap", "us", "-variant", "dvorak"), 0);
    press(Q_POSITION, "Right");
    await_title(&ui, paused_at(0.1));
    quit(&ui);

    // In a layout with no Latin letters, they keep their places.
    assert_status(run_tool("setxkbmap", "gr", "-variant", "simple"), 0);
    ui = open_window(WORDS("view", "s.yaml", "--time", "0"));
    press(Q_POSITION);
    assert_status(finish_program(ui.viewer), 0);
}

// Clicks along each row of the toolbar, in steps narrower than a button.
static void click_every_button(const viewer_window *ui)
{
    pn_rect bar = in_pixels(&ui->view, pn_view_layout(&ui->view).toolbar);
    int row = (int)(PN_TOOLBAR_ROW * ui->view.scale);
    for (int y = row * 2 / 3; y < bar.height; y += row)
        for (int x = 15; x < bar.width; x += 30)
            click(ui, (pn_vec){bar.x + x, y});
}

static void a_small_window_has_every_button(void **state)
{
    (void)state;
    write_text("s.yaml", HALL);
    start_display(NULL);
    viewer_window ui = open_window(WORDS("view", "s.yaml", "--size", "640x400", "--time", "0"));
    ui.view = view_of(recording_at("s.yaml"), PN_ORBIT_CAMERA, 640, 400, true);
    click_every_button(&ui);
    await_refusal(&ui, "nothing to undo");
    await_notice(&ui, "saved s.yaml");
    quit(&ui);
}

static int disabled_pixels(const viewer_window *ui, double time)
{
    press("Right");
    await_title(ui, paused_at(time));
    return count_colour(screen(), pn_view_layout(&ui->view).toolbar, PN_PANEL);
}

static void a_button_that_cannot_work_is_grey_and_says_why(void **state)
{
    (void)state;
    viewer_window ui = open_paused(HALL, PN_TOP_CAMERA);
    int with_undo_alone = disabled_pixels(&ui, 0.05);
    quit(&ui);
    pn_view view = ui.view;
    ui = open_window(WORDS("view", "s.yaml", "--time", "0", "--set", "world.obstacles=[]"));
    ui.view = view;
    assert_true(disabled_pixels(&ui, 0.05) > with_undo_alone + 3000);
    press("c");
    await_refusal(&ui, "--set world.obstacles overrides the file");
    quit(&ui);
}

static void with_no_display_it_points_to_render(void **state)
{
    (void)state;
    write_text("s.yaml", ROOM);
    unsetenv("DISPLAY");
    assert_refused(run_pronav("view", "s.yaml"), "'pronav render' makes pictures");
}

int main(void)
{
    unsetenv("WAYLAND_DISPLAY");
    const struct CMUnitTest tests[] = {
        scratch_test(it_plays_pauses_steps_and_jumps),
        scratch_test(the_timeline_is_dragged_and_the_window_shows_it),
        scratch_test(the_camera_pans_zooms_orbits_and_follows_the_windows_size),
        scratch_test(a_dense_display_gets_a_larger_window_and_larger_text),
        scratch_test(the_goal_is_dragged_and_the_file_saved),
        scratch_test(an_edit_is_run_under_the_same_controller),
        scratch_test(tools_add_remove_aim_and_undo),
        scratch_test(it_follows_the_file_and_never_overwrites_it_unseen),
        scratch_test(editing_a_run_makes_a_copy),
        scratch_test(letters_follow_the_keyboards_layout),
        scratch_test(a_small_window_has_every_button),
        scratch_test(a_button_that_cannot_work_is_grey_and_says_why),
        scratch_test(with_no_display_it_points_to_render),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
