// Runs that earlier releases stored can still be verified and overwritten.
#include "tests/support/program.h"

#include "base/vec.h"

#define RELEASE PRONAV_SOURCE_DIR "/tests/stored/release-0.1.0/"

static const char *const RUNS[] = {RELEASE "detour", RELEASE "failures", RELEASE "meeting"};

static void each_run_passes_verification(void **state)
{
    (void)state;
    for (size_t i = 0; i < PN_COUNT(RUNS); i++)
        assert_contains(output_of(run_pronav("verify", RUNS[i])), "holds");
}

// A run replaces only files whose checksums match the manifest, so this also finds edited fixtures.
static void a_new_run_can_replace_each_run(void **state)
{
    (void)state;
    write_text("s.yaml", "world: {bounds: [0, 0, 2, 2]}\nrobot: {start: [1, 1], goal: [1, 1]}\n");
    for (size_t i = 0; i < PN_COUNT(RUNS); i++) {
        const char *copy = format_text("copy-%zu", i);
        assert_status(run_tool("cp", "-R", RUNS[i], copy), 0);
        assert_status(run_tool("chmod", "-R", "u+w", copy), 0);
        assert_status(run_pronav("run", "s.yaml", "-o", copy), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(each_run_passes_verification),
        scratch_test(a_new_run_can_replace_each_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
