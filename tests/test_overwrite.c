// No command writes over a file that it reads, by any path or link.
#include "tests/support/program.h"
#include "tests/support/worlds.h"

#include "base/vec.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define ROBOT "robot: {start: [0.5, 1.5], goal: [2.5, 1.5]}\n"
#define CONTROLLER PRONAV_BUILD_DIR "/tests/NONE.so"

static const char READ_AS_INPUT[] = "will not be overwritten, since it is read as an input";

// A scenario, its map and the map's image.
static const char *const INPUTS[] = {"s.yaml", "m.yaml", "m.pgm"};

static void write_inputs(void)
{
    write_text("s.yaml", "world: {map: m.yaml}\n" ROBOT);
    write_text("m.yaml", "image: m.pgm\nresolution: 1\norigin: [0, 0, 0]\n");
    write_text("m.pgm", "P2 3 3 255  255 255 255  255 255 255  255 255 255\n");
}

static void assert_kept(const char *input, const char *const *words)
{
    assert_status(run_tool("cp", input, "before"), 0);
    assert_refused(run_program((launch){.words = words}), READ_AS_INPUT);
    assert_true(same_bytes(input, "before"));
}

// Tries the command with `output` as a symbolic link to the input, and then as a hard link.
static void assert_kept_through_links(const char *input, const char *output,
                                      const char *const *words)
{
    for (int is_hard = 0; is_hard <= 1; is_hard++) {
        assert_int_equal((is_hard ? link : symlink)(input, output), 0);
        assert_kept(input, words);
        assert_int_equal(unlink(output), 0);
    }
}

static void batch_keeps_its_inputs(void **state)
{
    (void)state;
    write_inputs();
    for (size_t i = 0; i < PN_COUNT(INPUTS); i++) {
        assert_kept_through_links(INPUTS[i], "r.csv", WORDS("batch", "s.yaml", "-o", "r.csv"));
        assert_kept_through_links(INPUTS[i], "r.csv.partial",
                                  WORDS("batch", "s.yaml", "-o", "r.csv", "--resume"));
        assert_kept_through_links(INPUTS[i], "c.svg", WORDS("batch", "s.yaml", "--chart", "c.svg"));
    }
    assert_status(run_tool("cp", CONTROLLER, "mine.so"), 0);
    assert_kept_through_links("mine.so", "r.csv",
                              WORDS("batch", "s.yaml", "--controller", "mine.so", "-o", "r.csv"));
}

static void batch_keeps_a_map_however_it_is_named(void **state)
{
    (void)state;
    write_inputs();
    write_text("grid.csv", "0,0,0\n0,0,0\n0,0,0\n");
    write_text("g.yaml", "world: {map: grid.csv, resolution: 1}\n" ROBOT);
    assert_kept("grid.csv", WORDS("batch", "s.yaml", "g.yaml", "-o", "new/../grid.csv"));
    assert_false(exists("new"));
    assert_kept("grid.csv",
                WORDS("batch", "s.yaml", "--vary", "world.map=m.yaml,grid.csv", "-o", "grid.csv"));
    assert_kept("grid.csv", WORDS("batch", "g.yaml", "--set", "robot.radius=-1", "-o", "grid.csv"));
    const char *piped = "sed \"s|grid|$PWD/grid|\" g.yaml | \"$0\" batch /dev/stdin -o grid.csv";
    assert_refused(run_tool("sh", "-c", piped, PRONAV_PROGRAM), READ_AS_INPUT);
    assert_true(same_bytes("grid.csv", "before"));
}

static void a_merge_keeps_its_shards(void **state)
{
    (void)state;
    write_inputs();
    assert_status(run_pronav("batch", "s.yaml", "-o", "parts/1.csv"), 0);
    assert_kept("parts/1.csv", WORDS("batch", "s.yaml", "--merge", "parts", "-o", "parts/1.csv"));
    assert_kept_through_links("parts/1.csv", "r.csv",
                              WORDS("batch", "s.yaml", "--merge", "parts/1.csv", "-o", "r.csv"));
    assert_kept_through_links("parts/1.csv", "c.svg",
                              WORDS("batch", "s.yaml", "--merge", "parts", "--chart", "c.svg"));
    for (int i = 0; i < 2; i++)
        assert_status(run_pronav("batch", "s.yaml", "--merge", "parts", "-o", "parts/all.csv"), 0);
    assert_true(same_bytes("parts/1.csv", "parts/all.csv"));
}

static void render_keeps_its_inputs(void **state)
{
    (void)state;
    if (run_pronav("render", "--help").status != 0)
        skip();
    write_inputs();
    assert_int_equal(rename("m.pgm", "m.png"), 0);
    write_text("m.yaml", "image: m.png\nresolution: 1\norigin: [0, 0, 0]\n");
    assert_kept("m.png", WORDS("render", "s.yaml", "-o", "m.png"));
    assert_kept("m.png", WORDS("render", "s.yaml", "-o", "new/../m.png"));
    assert_kept_through_links("s.yaml", "a.gif", WORDS("render", "s.yaml", "-o", "a.gif"));
    assert_status(run_tool("cp", CONTROLLER, "mine.so"), 0);
    assert_kept_through_links("mine.so", "a.png",
                              WORDS("render", "s.yaml", "--controller", "mine.so", "--set",
                                    "time_limit=1", "-o", "a.png"));

    assert_status(run_pronav("run", "s.yaml", "-o", "out"), 0);
    const char *const stored[] = {"out/replay.bin", "out/scenario-map.pbm", "out/summary.json"};
    for (size_t i = 0; i < PN_COUNT(stored); i++)
        assert_kept_through_links(stored[i], "a.png", WORDS("render", "out", "-o", "a.png"));
}

static void a_run_keeps_the_earlier_map_that_it_drives_in(void **state)
{
    (void)state;
    write_inputs();
    assert_status(run_pronav("run", "s.yaml", "-o", "out"), 0);
    const char *files = list_folder("out");
    write_text("again.yaml", "world: {map: out/map.yaml}\n" ROBOT);
    assert_kept("out/map.pgm", WORDS("run", "again.yaml", "-o", "out"));
    write_text("image.yaml", "image: linked.pgm\nresolution: 1\norigin: [0, 0, 0]\n");
    assert_kept_through_links("out/map.pgm", "linked.pgm",
                              WORDS("run", "s.yaml", "--set", "world.map=image.yaml", "--set",
                                    "time_limit=0.1", "--set", "robot.start=[9, 9]", "--set",
                                    "robot.goal=[10, 9]", "-o", "out"));

    pn_error error;
    assert_false(pn_sim_record(sim_for(scenario_at("again.yaml")), "out", 20, &error));
    assert_contains(error.message, READ_AS_INPUT);
    assert_string_equal(list_folder("out"), files);
}

static ino_t inode_of(const char *path)
{
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    return status.st_ino;
}

static void a_run_is_repeated_in_its_own_folder(void **state)
{
    (void)state;
    write_inputs();
    assert_status(run_pronav("run", "s.yaml", "-o", "out"), 0);
    const char *files = list_folder("out");
    ino_t scenario = inode_of("out/scenario.yaml");
    ino_t image = inode_of("out/scenario-map.pbm");
    for (int i = 0; i < 2; i++)
        assert_status(run_pronav("run", "out/scenario.yaml", "-o", "out"), 0);
    assert_true(inode_of("out/scenario.yaml") == scenario &&
                inode_of("out/scenario-map.pbm") == image);
    assert_string_equal(list_folder("out"), files);
    assert_kept("out/scenario.yaml", WORDS("run", "out/scenario.yaml", "--seed", "2", "-o", "out"));

    // The files still belong to the run, so another run can replace them.
    assert_status(run_pronav("run", "s.yaml", "--seed", "2", "-o", "out"), 0);
}

static void an_edited_copy_keeps_its_map_when_it_is_run_in_place(void **state)
{
    (void)state;
    write_inputs();
    assert_status(run_pronav("run", "s.yaml", "-o", "out"), 0);
    const char *edited = format_text("%sseed: 2\n", read_text("out/scenario.yaml"));
    write_text("out/scenario.yaml", edited);
    assert_contains(run_pronav("verify", "out").err,
                    "out: scenario.yaml has changed since the run");
    for (int i = 0; i < 2; i++)
        assert_status(run_pronav("run", "out/scenario.yaml", "-o", "out"), 0);
    assert_string_equal(read_text("out/scenario.yaml"), edited);
    assert_contains(output_of(run_pronav("verify", "out")), "holds");
}

static void a_change_to_the_users_own_files_is_noticed(void **state)
{
    (void)state;
    write_inputs();
    write_text("here/scenario.yaml", "world: {map: ../m.yaml}\n" ROBOT);
    assert_status(run_pronav("run", "here/scenario.yaml", "-o", "here"), 0);
    assert_contains(output_of(run_pronav("verify", "here")), "holds");
    write_text("m.pgm", "P2 3 3 255  0 255 255  255 255 255  255 255 255\n");
    assert_contains(run_pronav("verify", "here").err, "here: ../m.pgm has changed since the run");
    assert_refused(run_pronav("run", "s.yaml", "-o", "here"), "will not be overwritten");
}

static void plan_keeps_its_map(void **state)
{
    (void)state;
    write_inputs();
    for (size_t i = 1; i < PN_COUNT(INPUTS); i++)
        assert_kept_through_links(
            INPUTS[i], "p.svg",
            WORDS("plan", "m.yaml", "--from", "0,0", "--to", "2,2", "-o", "p.svg"));
}

static void write_model(const char *size)
{
    write_text("models/crate/model.sdf",
               format_text("<sdf version='1.6'>" BLOCK("crate", "0 0 0", "%s") "</sdf>", size));
}

static void an_included_model_is_an_input_too(void **state)
{
    (void)state;
    write_model("1 1 1");
    write_classic_world("<include><uri>model://crate</uri></include>");
    write_text("s.yaml", "world: {map: w.world}\n" ROBOT);
    assert_kept_through_links("models/crate/model.sdf", "r.csv",
                              WORDS("batch", "s.yaml", "-o", "r.csv"));
    assert_status(run_pronav("batch", "s.yaml", "-o", "r.csv"), 0);
    write_model("1 1.2 1");
    assert_refused(run_pronav("batch", "s.yaml", "-o", "r.csv", "--resume"), "another batch");
}

int main(void)
{
    forget_model_paths();
    const struct CMUnitTest tests[] = {
        scratch_test(batch_keeps_its_inputs),
        scratch_test(batch_keeps_a_map_however_it_is_named),
        scratch_test(a_merge_keeps_its_shards),
        scratch_test(render_keeps_its_inputs),
        scratch_test(a_run_keeps_the_earlier_map_that_it_drives_in),
        scratch_test(a_run_is_repeated_in_its_own_folder),
        scratch_test(an_edited_copy_keeps_its_map_when_it_is_run_in_place),
        scratch_test(a_change_to_the_users_own_files_is_noticed),
        scratch_test(plan_keeps_its_map),
        scratch_test(an_included_model_is_an_input_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
