// How ./dev installs packages. Scripts stand in for the system's programs, so nothing is installed.
#include "tests/support/program.h"

#include <sys/stat.h>

static void write_script(const char *name, const char *body)
{
    const char *path = format_text("bin/%s", name);
    write_text(path, format_text("#!/bin/sh\n%s\n", body));
    assert_int_equal(chmod(path, 0755), 0);
}

// apt-get fails with the message this many times, and then succeeds. Its commands are logged.
static ending build_with_failing_apt(int failures, const char *message)
{
    write_text("log", "");
    write_script("dpkg-query", "exit 1");
    write_script("sudo", "exec \"$@\"");
    write_script("sleep", "exit 0");
    write_script("cmake", "exit 0");
    write_script("apt-get", format_text("echo \"$2\" >>\"$LOG\"\n"
                                        "[ $(grep -c \"$2\" \"$LOG\") -gt %d ] && exit 0\n"
                                        "echo 'E: %s' >&2\nexit 100",
                                        failures, message));
    return run_tool("sh", "-c", "LOG=$PWD/log PATH=$PWD/bin:$PATH exec \"$0\" build",
                    PRONAV_SOURCE_DIR "/dev");
}

static void it_waits_while_apt_is_busy(void **state)
{
    (void)state;
    ending result = build_with_failing_apt(2, "Could not get lock /var/lib/dpkg/lock-frontend");
    assert_status(result, 0);
    assert_contains(result.err, "apt is busy");
    assert_string_equal(read_text("log"), "update\nupdate\nupdate\ninstall\ninstall\ninstall\n");
}

static void it_does_not_wait_for_ever(void **state)
{
    (void)state;
    ending result = build_with_failing_apt(1000, "Could not get lock /var/lib/dpkg/lock-frontend");
    assert_status(result, 2);
    assert_contains(result.err, "Could not get lock");
}

static void another_error_is_shown_at_once(void **state)
{
    (void)state;
    ending result = build_with_failing_apt(1, "Unable to locate package");
    assert_status(result, 2);
    assert_contains(result.err, "Unable to locate package");
    assert_string_equal(read_text("log"), "update\ninstall\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(it_waits_while_apt_is_busy),
        scratch_test(it_does_not_wait_for_ever),
        scratch_test(another_error_is_shown_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
