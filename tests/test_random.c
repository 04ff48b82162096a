// Seeded random numbers: repeatable, different for each seed and stream, and correctly distributed.
#include "tests/support/check.h"

#include "base/random.h"

static void each_seed_and_stream_has_its_own_repeatable_numbers(void **state)
{
    (void)state;
    const uint64_t keys[][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {UINT64_C(1) << 32, 0}};
    double firsts[sizeof keys / sizeof keys[0]];
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        pn_random *random = pn_random_create(keys[i][0], keys[i][1]);
        firsts[i] = pn_random_uniform(random);
        for (size_t earlier = 0; earlier < i; earlier++)
            assert_true(firsts[earlier] != firsts[i]);
        pn_random_seed(random, keys[i][0], keys[i][1]);
        assert_near(pn_random_uniform(random), firsts[i], 0);
        pn_random_free(random);
    }
}

static void draws_have_their_mean_and_variance(void **state)
{
    (void)state;
    const int draws = 100000;
    pn_random *random = pn_random_create(1, 0);
    double whole = 0;
    double uniform = 0;
    double normal = 0;
    double squared = 0;
    for (int i = 0; i < draws; i++) {
        whole += pn_random_below(random, 5);
        uniform += pn_random_uniform(random);
        double noise = pn_random_normal(random, 2);
        normal += noise;
        squared += noise * noise;
    }
    assert_near(whole / draws, 2, 0.02);
    assert_near(uniform / draws, 0.5, 0.005);
    assert_near(normal / draws, 0, 0.03);
    assert_near(squared / draws, 4, 0.08);
    pn_random_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_seed_and_stream_has_its_own_repeatable_numbers),
        cmocka_unit_test(draws_have_their_mean_and_variance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
