// Replays the fuzzers' inputs: their seeds, and those that once found a fault.
#include "tests/support/scratch.h"

#include "base/text.h"
#include "tests/fuzz/targets.h"

#include <string.h>

// An input's name says whether it is to be accepted.
static void replay(const char *name, fuzz_target *target)
{
    const char *folder = format_text(PRONAV_SOURCE_DIR "/tests/fuzz/%s", name);
    char *names = list_folder(folder);
    assert_true(names[0] != '\0');
    for (const char *input; (input = pn_text_next_word(&names));) {
        size_t size = 0;
        const char *bytes = read_bytes(format_text("%s/%s", folder, input), &size);
        if (target(bytes, size) != (strncmp(input, "bad-", 4) != 0))
            fail_msg("%s/%s is not as its name says", name, input);
    }
}

static void each_input_is_accepted_or_refused_cleanly(void **state)
{
    (void)state;
    replay("scenario", fuzz_scenario);
    replay("map", fuzz_map);
    replay("mesh", fuzz_mesh);
    replay("slice", fuzz_slice);
    replay("crowd", fuzz_crowd);
    replay("queries", fuzz_queries);
    replay("replay", fuzz_replay);
    replay("folder", fuzz_folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {scratch_test(each_input_is_accepted_or_refused_cleanly)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
