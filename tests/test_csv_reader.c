// The CSV reader, on text in memory and on files.
#include "tests/support/scratch.h"

#include "src/logs/csv_reader.h"

#include <string.h>

#define QUOTED "\"a,\"\"b\"\"\nc\""
#define UNQUOTED "a,\"b\"\nc"

static void a_row_ends_at_a_line_break_outside_quotes(void **state)
{
    (void)state;
    assert_int_equal(pn_csv_row_length(QUOTED ",1\nnext\n"), strlen(QUOTED ",1\n"));
    assert_int_equal(pn_csv_row_length(QUOTED ",1"), 0);
    assert_int_equal(pn_csv_row_length("\"open\n"), 0);
}

static void fields_do_not_go_beyond_their_row(void **state)
{
    (void)state;
    const char *rest = QUOTED ",,1\n2\n";
    assert_string_equal(pn_csv_next_field(&rest), QUOTED ",,1\n2\n");
    assert_string_equal(pn_csv_next_field(&rest), ",1\n2\n");
    assert_string_equal(pn_csv_next_field(&rest), "1\n2\n");
    assert_string_equal(pn_csv_next_field(&rest), "\n2\n");
    assert_string_equal(rest, "\n2\n");
}

static void a_field_has_the_same_content_in_memory_and_in_a_file(void **state)
{
    (void)state;
    char field[] = QUOTED;
    pn_csv_unquote(field);
    assert_string_equal(field, UNQUOTED);

    static const char *const columns[] = {"name", NULL};
    write_text("a.csv", "n,name\r\n\r\n1," QUOTED "\r\n2\r\n");
    pn_csv_reader reader;
    pn_error error;
    assert_true(pn_csv_reader_open(&reader, "a.csv", columns, &error));
    assert_true(pn_csv_reader_next(&reader, &error));
    assert_string_equal(pn_csv_reader_text(&reader, 0), UNQUOTED);
    assert_false(pn_csv_reader_next(&reader, &error));
    assert_contains(error.message, "a.csv:5: the row has 1 fields, the header 2");
    pn_csv_reader_close(&reader);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_row_ends_at_a_line_break_outside_quotes),
        cmocka_unit_test(fields_do_not_go_beyond_their_row),
        scratch_test(a_field_has_the_same_content_in_memory_and_in_a_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
