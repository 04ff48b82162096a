// Maps that are grids: images, ROS's rules for them, Moving AI maps and text.
#include "tests/support/images.h"
#include "tests/support/scenes.h"

#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1
#define PLACE "resolution: 1\norigin: [0, 0, 0]\n"

// Of the images below: white, black, grey over black, white, white.
#define PATTERN ".##/#../"

static const char *cells_of_bytes(const char *bytes, size_t size)
{
    write_bytes("m", bytes, size);
    return cells_at("m");
}

static const char *cells_of(const char *text)
{
    return cells_of_bytes(text, strlen(text));
}

static void every_netpbm_form_is_read(void **state)
{
    (void)state;
    assert_string_equal(cells_of("P1\n3 2\n011\n1 0 0"), PATTERN);
    assert_string_equal(cells_of("P2 # a\r\n3 # b\r\n2 255# c\r\n254 0 205 0 255 206"), PATTERN);
    assert_string_equal(cells_of("P2 3 2 100 100 0 80 0 81 99"), PATTERN);
    assert_string_equal(cells_of("P3 3 2 1  1 1 1 0 0 0 1 0 1  0 0 1 1 1 0 1 1 1"), PATTERN);
    assert_string_equal(cells_of_bytes(BYTES("P4 3 2\n\x7F\x80")), PATTERN);
    assert_string_equal(cells_of_bytes(BYTES("P5 3 2 255\n\xFE\0\xCD\0\xFF\xFF")), PATTERN);
    assert_string_equal(cells_of_bytes(BYTES("P5\r\n3 2\r\n255\r\n\xFE\0\xCD\0\xFF\xFF")), PATTERN);
    assert_string_equal(cells_of_bytes(BYTES("P5 2 1 255\r\n\xFF")), "#./");
    assert_string_equal(cells_of_bytes(BYTES("P5 3 1 65535\n\xFF\0\0\xFF\xCD\xCD")), ".##/");
    assert_string_equal(cells_of_bytes(BYTES("P6 2 1 255\n\xFF\xFF\0\xFF\0\xFF")), ".#/");

    assert_contains(cells_of("P2 3 2 255 1 2 3 4"), "m: the image cannot be read: it is cut short");
    assert_contains(cells_of("P2 2 2 255 1 256 3 4"), "damaged in row 1 of 2");
    assert_contains(cells_of("P2 2 1 255 0000000001 1"), "damaged");
    assert_contains(cells_of("P5 1 1 0 x"), "its header is damaged");
    assert_contains(cells_of("P5 0 1 255 x"), "the map is empty");
    assert_contains(cells_of("P5 60000 60000 255 x"), "60000 by 60000 cells, and the limits are");
}

static const char *cells_of_png(int colour_type, int depth, const int *samples)
{
    write_png("m", (png_layout){colour_type, depth, false}, 3, 2, samples);
    return cells_at("m");
}

static void every_png_form_is_read(void **state)
{
    (void)state;
    enum {
        W = 65535,
        U = 205 * 257
    };
    assert_string_equal(cells_of_png(PNG_COLOR_TYPE_GRAY, 1, (int[]){1, 0, 0, 0, 1, 1}), PATTERN);
    assert_string_equal(cells_of_png(PNG_COLOR_TYPE_GRAY, 4, (int[]){15, 0, 12, 0, 13, 14}),
                        PATTERN);
    assert_string_equal(cells_of_png(PNG_COLOR_TYPE_GRAY, 16, (int[]){W, 255, U, 0, U + 257, W}),
                        PATTERN);
    assert_string_equal(cells_of_png(PNG_COLOR_TYPE_PALETTE, 2, (int[]){1, 0, 2, 3, 1, 1}),
                        PATTERN);
    assert_string_equal(
        cells_of_png(PNG_COLOR_TYPE_GA, 16, (int[]){W, W, 0, W, W, W / 2, W, 0, W, W, W, W}),
        PATTERN);

    // Yellow is bright enough and magenta is not, though the means of their colours are the same.
    const int colours[] = {255, 255, 0,   255, 255, 0,   255, 255, 255, 255, 255, 254,
                           0,   0,   255, 255, 255, 255, 255, 255, 206, 206, 206, 255};
    assert_string_equal(cells_of_png(PNG_COLOR_TYPE_RGBA, 8, colours), PATTERN);
}

static void an_interlaced_png_equals_a_plain_one(void **state)
{
    (void)state;
    uint64_t seed = 1;
    int bits[70 * 11];
    for (size_t i = 0; i < PN_COUNT(bits); i++)
        bits[i] = draw_int(&seed, 0, 2);
    bits[0] = 1;
    const int sizes[][2] = {{1, 1}, {1, 9}, {9, 1}, {3, 3}, {70, 11}};
    for (size_t i = 0; i < PN_COUNT(sizes); i++) {
        write_png("a", (png_layout){PNG_COLOR_TYPE_GRAY, 1, false}, sizes[i][0], sizes[i][1], bits);
        write_png("b", (png_layout){PNG_COLOR_TYPE_GRAY, 1, true}, sizes[i][0], sizes[i][1], bits);
        assert_string_equal(cells_at("a"), cells_at("b"));
    }
}

static const char *cells_of_bmp(bmp_layout layout, const char *body, size_t size)
{
    write_bmp("m", layout, body, size);
    return cells_at("m");
}

#define PALETTE "\0\0\0\0\xFF\xFF\xFF\0\xCD\xCD\xCD\0"
#define TOP "\xFF\xFF\xFF\0\0\0\xCD\xCD\xCD\0\0\0"
#define BOTTOM "\0\0\0\xFF\xFF\xFF\0\xFF\xFF\0\0\0"

static void every_bmp_form_is_read(void **state)
{
    (void)state;
    const struct {
        bmp_layout layout;
        const char *body;
        size_t size;
    } forms[] = {
        {{40, 3, 2, 24, 0, 0}, BYTES(BOTTOM TOP)},
        {{40, 3, -2, 24, 0, 0}, BYTES(TOP BOTTOM)},
        {{40, 3, 2, 1, 0, 8}, BYTES("\0\0\0\0\xFF\xFF\xFF\0\x60\0\0\0\x80\0\0\0")},
        {{12, 3, 2, 1, 0, 6}, BYTES("\0\0\0\xFF\xFF\xFF\x60\0\0\0\x80\0\0\0")},
        {{40, 3, 2, 4, 0, 12}, BYTES(PALETTE "\x01\x10\0\0\x10\x20\0\0")},
        {{40, 3, 2, 8, 0, 12}, BYTES(PALETTE "\0\1\1\0\1\0\2\0")},
        {{40, 3, 2, 8, 1, 12}, BYTES(PALETTE "\0\2\1\0\3\1\0\0\0\3\1\0\2\0\0\1")},
        {{40, 3, 2, 4, 2, 12}, BYTES(PALETTE "\0\3\x01\x10\0\0\2\x10\1\x20\0\1")},
        {{40, 3, 2, 16, 0, 0}, BYTES("\0\0\xFF\x7F\xE0\x7F\0\0\xFF\x7F\0\0\x1F\x7C\0\0")},
        {{56, 3, 2, 16, 3, 0},
         BYTES("\0\x0F\0\0\xF0\0\0\0\x0F\0\0\0\0\xF0\0\0"
               "\xFF\x0F\xFF\xFF\xFF\xFF\0\0\xFF\xFF\0\xF0\xCC\xFC\0\0")},
    };
    for (size_t i = 0; i < PN_COUNT(forms); i++)
        assert_string_equal(cells_of_bmp(forms[i].layout, forms[i].body, forms[i].size), PATTERN);
    assert_string_equal(cells_of_bmp((bmp_layout){40, 1, 1, 32, 0, 0}, BYTES("\xFF\xFF\xFF\0")),
                        "./");

    assert_contains(cells_of_bmp(forms[0].layout, BYTES(BOTTOM)), "cut short");
    assert_contains(cells_of_bmp(forms[5].layout, BYTES(PALETTE "\0\1\3\0\1\0\2\0")),
                    "not in its palette");
    assert_contains(cells_of_bmp(forms[6].layout, BYTES(PALETTE "\3\1")), "cut short");
    assert_contains(cells_of_bmp(forms[6].layout, BYTES(PALETTE "\0\2\0\7\1\1\0\1")), "damaged");
    assert_contains(cells_of_bmp((bmp_layout){40, 1, 1, 24, 5, 0}, BYTES(TOP)), "unknown kind");
}

// A truncated or corrupted file is either rejected or gives the same map.
static void check_damage(const char *path, bool has_checksums)
{
    size_t size = 0;
    char *bytes = read_bytes(path, &size);
    for (size_t at = 8; at < size; at++) {
        const char *cells = cells_of_bytes(bytes, at);
        assert_true(strncmp(cells, "m: ", 3) == 0 || strcmp(cells, PATTERN) == 0);
        bytes[at] ^= 0x10;
        cells = has_checksums ? cells_of_bytes(bytes, size) : PATTERN;
        assert_true(strncmp(cells, "m: ", 3) == 0 || strcmp(cells, PATTERN) == 0);
        bytes[at] ^= 0x10;
    }
}

static void a_damaged_image_is_never_read_as_another_map(void **state)
{
    (void)state;
    write_jpeg("a.jpg", 3, 2, (unsigned char[]){255, 0, 190, 0, 220, 255});
    assert_string_equal(cells_at("a.jpg"), PATTERN);
    check_damage("a.jpg", false);
    write_png("a.png", (png_layout){PNG_COLOR_TYPE_PALETTE, 8, false}, 3, 2,
              (int[]){1, 0, 2, 3, 1, 1});
    check_damage("a.png", true);
    assert_contains(cells_of_bytes(BYTES("II*\0\x08\0\0\0")), "nor is it a PGM, PNG, BMP or JPEG");
}

static const char *cells_by_rule(const char *rule)
{
    write_text("i.pgm", "P2 9 1 255  0 19 20 50 51 204 205 206 255");
    return cells_of(format_text("image: i.pgm\n" PLACE "%s", rule));
}

static void free_cells_follow_the_rules_of_nav2(void **state)
{
    (void)state;
    assert_string_equal(cells_by_rule(""), "#######../");
    assert_string_equal(cells_by_rule("free_thresh: 0.2"), "#####..../");
    assert_string_equal(cells_by_rule("free_thresh: 0"), "########./");
    assert_string_equal(cells_by_rule("negate: 1"), "...######/");
    assert_string_equal(cells_by_rule("negate: true\nfree_thresh: 0.2"), ".....####/");
    assert_string_equal(cells_by_rule("negate: 2\noccupied_thresh: 65"), "...######/");
    assert_string_equal(cells_of("%YAML:1.0\n---\nimage: i.pgm\n" PLACE), "#######../");
    assert_string_equal(cells_by_rule("mode: Scale\nextra: ignored"), "#######../");
    assert_string_equal(cells_by_rule("mode: raw\nnegate: 1"), "..#######/");

    write_png("i.png", (png_layout){PNG_COLOR_TYPE_GA, 8, false}, 2, 1, (int[]){0, 0, 0, 255});
    assert_string_equal(cells_of("image: i.png\nnegate: 1\n" PLACE), "#./");
    assert_string_equal(cells_of("image: i.png\nmode: raw\n" PLACE), "../");
}

static size_t warnings_for(const char *image, const char *threshold)
{
    write_text("i.pgm", image);
    write_text("m.yaml", format_text("image: i.pgm\n" PLACE "free_thresh: %s", threshold));
    const pn_scenario *scenario =
        scenario_of("world: {map: m.yaml}\nrobot: {start: [0.5, 0.5], goal: [0.6, 0.5]}", NULL);
    if (scenario->warnings.count > 0)
        assert_contains(scenario->warnings.items[0], "m.yaml: its free_thresh makes the grey");
    return scenario->warnings.count;
}

static void unknown_grey_that_becomes_free_gives_a_warning(void **state)
{
    (void)state;
    assert_int_equal(warnings_for("P2 3 1 255 254 205 0", "0.25"), 1);
    assert_int_equal(warnings_for("P2 3 1 255 254 205 0", "0.196"), 0);
    assert_int_equal(warnings_for("P2 3 1 255 254 254 0", "0.25"), 0);
    assert_int_equal(warnings_for("P2 3 1 255 207 206 205", "0.25"), 0);
}

static void the_origin_translates_and_rotates_the_map(void **state)
{
    (void)state;
    write_text("i.pbm", "P1 2 2  1 1  1 0");
    const char *const yaws[] = {"0", "-nan", "nan", ".NaN", "1.5707963267948966"};
    for (size_t i = 0; i < PN_COUNT(yaws); i++) {
        write_text("m.yaml",
                   format_text("{image: i.pbm, resolution: 2, origin: [10, 20, %s]}", yaws[i]));
        const char *at = i < 4 ? "[13, 21]" : "[9, 23]";
        const pn_world *world =
            &scenario_of(format_text("world: {map: m.yaml}\nrobot: {start: %s, goal: %s}", at, at),
                         NULL)
                 ->world;
        pn_vec centre = i < 4 ? (pn_vec){13, 21} : (pn_vec){9, 23};
        assert_near(pn_world_distance(world, centre, centre, 9), 1, 1e-12);
    }
}

static void an_image_is_found_beside_its_description(void **state)
{
    (void)state;
    write_text("my café/plan é.pbm", "P1 2 1 0 1");
    write_text("my café/deep/other.pbm", "P1 2 1 1 0");
    const char *const names[][2] = {{"plan é.pbm", ".#/"},
                                    {"/home/far/away/plan é.pbm", ".#/"},
                                    {"C:\\maps\\plan é.pbm", ".#/"},
                                    {"deep\\other.pbm", "#./"}};
    for (size_t i = 0; i < PN_COUNT(names); i++) {
        write_text("my café/m.yaml", format_text("image: %s\n" PLACE, names[i][0]));
        assert_string_equal(cells_at("my café/m.yaml"), names[i][1]);
    }
}

static void a_bad_description_is_refused_with_its_line(void **state)
{
    (void)state;
    write_text("notes", "words");
    const char *const cases[][2] = {
        {PLACE, "m:1: 'image' is missing"},
        {"image: a\norigin: [0, 0, 0]", "m:1: 'resolution' is missing"},
        {"image: a\nresolution: 0,05\norigin: [0, 0, 0]", "m:2: resolution: '0,05' has a decimal"},
        {"image: a\nresolution: 0\norigin: [0, 0, 0]", "m:2: resolution: must be from"},
        {"image: a\nresolution: 1\norigin: [0, 0]", "m:3: origin: must be [x, y, yaw]"},
        {"image: a\nresolution: 1\norigin: [nan, 0, 0]", "m:3: origin.0: must be a number"},
        {PLACE "image: a\nmode: binary", "m:4: mode: must be one of trinary, scale, raw"},
        {PLACE "image: a\nfree_thresh: 19.6", "m:4: free_thresh: must be from 0 to 1"},
        {PLACE "image: a\nfree_thresh:", "m:4: free_thresh: must be a number, not empty"},
        {PLACE "image: gone.pgm", "m:3: image: gone.pgm: cannot read it: No such file"},
        {PLACE "image: notes", "m:3: image: notes: this is not a PGM"},
        {"world: {map: m}", "m: this is a scenario, not a map"},
        {"world: {height: 8, width: 10}\nrobot: {}", "m: this is a world of the IR-SIM simulator"},
    };
    for (size_t i = 0; i < PN_COUNT(cases); i++)
        assert_contains(cells_of(cases[i][0]), cases[i][1]);
}

static void moving_ai_maps_are_read(void **state)
{
    (void)state;
    assert_string_equal(cells_of("type octile\nheight 2\nwidth 4\nmap\n.GS@\nOTW.\n"),
                        "...#/###./");
    assert_string_equal(
        cells_of("\r\nType octile\r\nwidth\t3\r\nheight 2\r\n\r\nmap\r\n.@@ \r\n@.."), PATTERN);
    assert_contains(cells_of("type octile\nheight 2\nwidth 2\nmap\n..\n.\n"),
                    "m:6: the row has 1 cells, not 2");
    assert_contains(cells_of("type octile\nheight 3\nwidth 1\nmap\n.\n.\n"),
                    "m:6: the map has 2 rows, and its header says 3");
    assert_contains(cells_of("type octile\nheight 1\nwidth 2\nmap\n.x\n"), "m:5: 'x' in column 2");
    assert_string_equal(cells_of("height 2\nwidth 3\nmap\n.@@\n@..\n"), PATTERN);
    assert_contains(cells_of("type octile\nheight x\n"), "m:2: a Moving AI map starts with");
}

static void text_grids_and_floor_plans_are_read(void **state)
{
    (void)state;
    const char *const same[] = {
        "011\n100",
        "0 1 1\n\n1\t0\t0\n\n",
        "\"0\",\"1\",\"1\"\r\n1;0;0\r\n",
        "0.0,1.0,1.0\n1.000000000000000000e+00 0 -0.0\n",
        "0E0,1,1,\n1,0,0,\n,,,\n",
        "# Exported at 10:15\n#\n# Floor 2\n0,1,1\n1,0,0\n",
        "Ground floor,,\n,,\n0,1,1\n1,0,0\n",
        ".##\n#..\n",
        "\nS1#\n\n#  \n\n",
        "C\n#.. \n",
    };
    for (size_t i = 0; i < PN_COUNT(same); i++)
        assert_string_equal(cells_of(same[i]), PATTERN);
    assert_string_equal(cells_of("#.#  \n###  \n"), "#.#/###/");
    assert_contains(cells_of("0,1\n0,,1\n"), "m:2: a cell is empty");
    assert_contains(cells_of("A title\n01\n0\n"), "m:3: the row has 1 cells, not 2");
    assert_contains(cells_of("NaN,1,0\n1,0,0\n"), "m:1: 'N' in column 1 is unknown");
    assert_contains(cells_of("0,bad,0\n1,0,0\n"), "m:1: 'b' in column 2 is unknown");
    assert_contains(cells_of("#abc#\n#...#\n"), "m:1: 'a' in column 2 is unknown");
    assert_contains(cells_of("01\n0\n"), "m:2: the row has 1 cells, not 2");
    assert_contains(cells_of("01\n02\n"), "m:2: '2' in column 2 is unknown");
    assert_contains(cells_of("0.0 0.5\n"), "m:1: '?' in column 2 is unknown");
    assert_contains(cells_of("#\t#\n"), "m:1: the tab in column 2");
    assert_contains(cells_of("\n \n"), "m: the map is empty");
    assert_contains(cells_at("."), ".: cannot read it: Is a directory");
}

static void grey_levels_are_rounded_down_as_in_nav2(void **state)
{
    (void)state;
    assert_string_equal(cells_of("P3 2 1 255  205 206 205  206 206 206"), "#./");
    assert_string_equal(cells_of("P2 2 1 65535  52941 52942"), "#./");
    assert_string_equal(
        cells_of_png(PNG_COLOR_TYPE_GRAY, 16, (int[]){52942, 52941, 0, 52900, 65535, 65535}),
        PATTERN);
}

static void colours_on_which_ros_1_and_nav2_disagree_give_a_warning(void **state)
{
    (void)state;
    write_text("y.ppm", "P3 3 1 255  254 254 254  255 255 0  255 0 0");
    assert_string_equal(cells_at("y.ppm"), "..#/");
    assert_contains(map_at("y.ppm")->warnings.items[0],
                    "y.ppm: ROS 1 and Nav2 disagree on whether 1 of");
    write_text("r.ppm", "P3 2 1 255  254 250 254  255 0 0");
    assert_int_equal(map_at("r.ppm")->warnings.count, 0);
}

static void an_image_with_no_open_cell_is_refused_with_the_cause(void **state)
{
    (void)state;
    write_text("i.pgm", "P2 2 1 255 190 0");
    assert_contains(cells_of("image: i.pgm\n" PLACE),
                    "its lightest grey is 190, and a free_thresh of 0.255 would open that");
    assert_string_equal(cells_of("image: i.pgm\nfree_thresh: 0.255\n" PLACE), ".#/");
    write_png("i.png", (png_layout){PNG_COLOR_TYPE_GA, 8, false}, 2, 1, (int[]){0, 0, 0, 255});
    assert_contains(
        cells_at("i.png"),
        "i.png: the map has no open cell, and is all one obstacle: its ground is transparent");
    write_text("s.world", "# Stage\nresolution 0.02\nmodel( bitmap \"floor.png\" )\n");
    assert_contains(cells_at("s.world"), "s.world: this is a world of the Stage simulator");
}

static void harmless_faults_in_a_jpeg_header_are_accepted(void **state)
{
    (void)state;
    write_jpeg("a.jpg", 3, 2, (unsigned char[]){255, 0, 190, 0, 220, 255});
    size_t size = 0;
    char *bytes = read_bytes("a.jpg", &size);
    bytes[11] = 2; // the major version of JFIF
    assert_string_equal(cells_of_bytes(bytes, size), PATTERN);
    size_t scan = 0;
    while (memcmp(bytes + scan, "\xFF\xDA", 2) != 0)
        scan++;
    bytes[scan + 8] = 0; // the last coefficient, which a sequential scan does not use
    assert_string_equal(cells_of_bytes(bytes, size), PATTERN);
    char padded[1024] = {0};
    assert_true(size + 2 < sizeof padded);
    memcpy(padded, bytes, scan);
    memcpy(padded + scan + 2, bytes + scan, size - scan);
    assert_string_equal(cells_of_bytes(padded, size + 2), PATTERN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(every_netpbm_form_is_read),
        scratch_test(every_png_form_is_read),
        scratch_test(an_interlaced_png_equals_a_plain_one),
        scratch_test(every_bmp_form_is_read),
        scratch_test(a_damaged_image_is_never_read_as_another_map),
        scratch_test(free_cells_follow_the_rules_of_nav2),
        scratch_test(unknown_grey_that_becomes_free_gives_a_warning),
        scratch_test(the_origin_translates_and_rotates_the_map),
        scratch_test(an_image_is_found_beside_its_description),
        scratch_test(a_bad_description_is_refused_with_its_line),
        scratch_test(moving_ai_maps_are_read),
        scratch_test(text_grids_and_floor_plans_are_read),
        scratch_test(grey_levels_are_rounded_down_as_in_nav2),
        scratch_test(colours_on_which_ros_1_and_nav2_disagree_give_a_warning),
        scratch_test(an_image_with_no_open_cell_is_refused_with_the_cause),
        scratch_test(harmless_faults_in_a_jpeg_header_are_accepted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
