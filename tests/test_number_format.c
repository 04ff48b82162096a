// Formatted and parsed numbers, compared with printf and strtod.
#include "tests/support/scratch.h"

#include "base/number.h"
#include "base/vec.h"
#include "src/logs/number_format.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

static const char *fixed(double value, int decimals)
{
    static char text[PN_NUMBER_SIZE];
    size_t length = pn_format_fixed(text, value, decimals);
    assert_int_equal(length, strlen(text));
    return text;
}

static void fixed_point_agrees_with_printf(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 50000; i++) {
        double value = pow(10, draw_real(&seed, -14, 22));
        int decimals = draw_int(&seed, 1, 10);
        char expected[PN_NUMBER_SIZE];
        snprintf(expected, sizeof expected, "%.*f", decimals, -value);
        assert_string_equal(fixed(value, decimals), expected + 1);
        assert_string_equal(fixed(-value, decimals), expected + !strpbrk(expected, "123456789"));
    }
}

static void fixed_point_at_its_edges(void **state)
{
    (void)state;
    assert_string_equal(fixed(-0.0, 3), "0.000");
    assert_string_equal(fixed(-99.9999999996, 9), "-100.000000000");
    assert_string_equal(fixed(4000004.125, 9), "4000004.125000000");
    assert_string_equal(fixed(7.6, 0), "8");
    assert_string_equal(fixed(0x1p63, 1), "9223372036854775808.0");
    assert_string_equal(fixed(-INFINITY, 3), "-inf");
    assert_int_equal(strlen(fixed(-DBL_MAX, PN_MAX_DECIMALS)), PN_NUMBER_SIZE - 1);
}

static void numbers_keep_their_point_in_any_locale(void **state)
{
    (void)state;
    use_decimal_comma();
    FILE *stream = fopen("text", "w");
    assert_non_null(stream);
    pn_print(stream, "%.1f ", 1.5);
    pn_print_fixed(stream, 1e20, 1);
    const double values[] = {2.5, 100, 0.001, -10.204};
    for (size_t i = 0; i < PN_COUNT(values); i++) {
        fputc(' ', stream);
        pn_print_short(stream, values[i], 2);
    }
    fprintf(stream, " %.1f", 1.5);
    assert_int_equal(fclose(stream), 0);
    assert_string_equal(read_text("text"), "1.5 100000000000000000000.0 2.5 100 0 -10.2 1,5");
}

static void parsing_agrees_with_strtod_to_the_last_bit(void **state)
{
    (void)state;
    uint64_t seed = 1;
    double value = 0;
    for (int i = 0; i < 50000; i++) {
        const char *text =
            fixed(pow(-10, draw_int(&seed, -6, 17)) * draw_real(&seed, 0, 1), i % 13);
        assert_true(pn_parse_real(text, &value) && value == strtod(text, NULL));
    }
    assert_true(pn_parse_real("-0.", &value) && signbit(value));
    assert_true(pn_parse_real(".5", &value) && value == 0.5);
    const char *const refused[] = {"", "-", ".", "-.", "1.2.3", "1-2", "--1"};
    for (size_t i = 0; i < PN_COUNT(refused); i++)
        assert_false(pn_parse_real(refused[i], &value));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fixed_point_agrees_with_printf),
        cmocka_unit_test(fixed_point_at_its_edges),
        cmocka_unit_test(parsing_agrees_with_strtod_to_the_last_bit),
        scratch_test(numbers_keep_their_point_in_any_locale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
