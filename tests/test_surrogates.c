// JSON escapes of characters above U+FFFF, such as emoji.
#include "tests/support/scenes.h"

#include "scenes/scenario/edit.h"

#include <stdlib.h>

#define NAMED(name)                                                       \
    "{\"world\": {\"bounds\": [0, 0, 4, 4]}, \"robot\": {\"name\": " name \
    ", \"start\": [1, 1], \"goal\": [2, 1]}}"

static void an_escaped_pair_is_one_character(void **state)
{
    (void)state;
    const char *text = NAMED("\"a\\ud83e\\udd16\\uD83D\\uDE00\\u00e9\"");
    assert_string_equal(scenario_of(text, NULL)->robots.items->name,
                        "a\xF0\x9F\xA4\x96\xF0\x9F\x98\x80\xC3\xA9");
    assert_contains(keep(pn_edit_start(text, "s.json", 0, (pn_vec){3, 1}, NULL), free),
                    "\\uDE00\\u00e9\", \"start\": [3, 1]");
    assert_string_equal(scenario_of(NAMED("'\\ud83e\\udd16'"), NULL)->robots.items->name,
                        "\\ud83e\\udd16");
    assert_contains(refusal_of(NAMED("\"\\ud83e\""), NULL), "s.yaml:1: this is not valid YAML");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(an_escaped_pair_is_one_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
