// A reader that closes the pipe, as `head` does, is no error in any command.
#include "tests/support/program.h"

#include <signal.h>
#include <string.h>

static void write_inputs(void)
{
    write_text("s.yaml",
               "world: {bounds: [0, 0, 3, 1]}\nrobot: {start: [1, 0.5], goal: [2, 0.5]}\n");
    write_text("m.map", "type octile\nheight 1\nwidth 3\nmap\n...\n");
    write_text("m.scen", "version 1\n0\tm.map\t3\t1\t0\t0\t2\t0\t2\n");
}

static void assert_ends_quietly(int status, const char *const *words)
{
    ending result = run_program((launch){.words = words, .out = CLOSED_PIPE});
    assert_status(result, status);
    assert_null(strstr(result.err, "pronav: "));
}

static void a_command_that_has_done_its_work_keeps_its_status(void **state)
{
    (void)state;
    write_inputs();
    assert_ends_quietly(0, WORDS("--man-page"));
    assert_ends_quietly(0, WORDS("init", "new.yaml"));
    assert_ends_quietly(1, WORDS("run", "s.yaml", "--set", "time_limit=0.1"));
    assert_ends_quietly(0, WORDS("run", "s.yaml", "-o", "out"));
    assert_ends_quietly(0, WORDS("verify", "out"));
    assert_ends_quietly(0, WORDS("verify", "--promela"));
    assert_ends_quietly(0, WORDS("plan", "m.map", "--from", "0,0", "--to", "2,0"));
    assert_ends_quietly(0, WORDS("batch", "s.yaml", "-o", "rows.csv"));
}

static void a_command_whose_only_output_is_the_pipe_stops(void **state)
{
    (void)state;
    write_inputs();
    assert_ends_quietly(-SIGPIPE, WORDS("batch", "s.yaml", "--seeds", "1000000"));
    assert_ends_quietly(-SIGPIPE, WORDS("plan", "m.map", "--scen", "m.scen"));
}

static void a_batch_still_draws_its_chart(void **state)
{
    (void)state;
    write_inputs();
    assert_ends_quietly(0, WORDS("batch", "s.yaml", "--seeds", "3", "--chart", "c.svg"));
    assert_contains(read_text("c.svg"), "3/3");
}

static void another_error_is_still_reported(void **state)
{
    (void)state;
    launch how = {.words = WORDS("batch", "none.yaml", "-o", "rows.csv"), .out = CLOSED_PIPE};
    assert_refused(run_program(how), "1 of the 1 runs could not be made");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_command_that_has_done_its_work_keeps_its_status),
        scratch_test(a_command_whose_only_output_is_the_pipe_stops),
        scratch_test(a_batch_still_draws_its_chart),
        scratch_test(another_error_is_still_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
