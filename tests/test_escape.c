// Escaped text in each format, read back by strict parsers.
#include "tests/support/records.h"

#include "base/vec.h"
#include "src/logs/escape.h"

#define REPLACEMENT "\xef\xbf\xbd"

static FILE *begin(void)
{
    FILE *stream = fopen("text", "w");
    assert_non_null(stream);
    return stream;
}

static const char *end(FILE *stream)
{
    assert_int_equal(fclose(stream), 0);
    return read_text("text");
}

static const char *printed(void (*print)(FILE *, const char *), const char *text)
{
    FILE *stream = begin();
    print(stream, text);
    return end(stream);
}

static void text_reads_back_from_every_format(void **state)
{
    (void)state;
    const char *const texts[] = {"robot",    "a,b",          "say \"hi\"", "two\nlines\r\t",
                                 "<b>&amp;", "back\\slash'", "]]>%s%n",    "Zoë 机器人 🤖"};
    for (size_t i = 0; i < PN_COUNT(texts); i++) {
        const char *text = texts[i];
        csv table = parse_csv(format_text("name,n\n%s,1\n", printed(pn_print_csv, text)));
        assert_string_equal(csv_text(table, 0, "name"), text);
        write_text("json", format_text("{\"name\": %s}", printed(pn_print_json, text)));
        assert_string_equal(json_text(read_json("json"), "name"), text);
        const char *xml = printed(pn_print_xml, text);
        write_text("xml", format_text("<a b=\"%s\" c='%s'>%s</a>", xml, xml, xml));
        assert_string_equal(read_xml_text("xml"), text);
    }
}

static void spreadsheet_formulas_are_escaped(void **state)
{
    (void)state;
    assert_string_equal(printed(pn_print_csv, "=1+1"), "'=1+1");
    assert_string_equal(printed(pn_print_csv, " @SUM(A1,A2)"), "\"' @SUM(A1,A2)\"");
    assert_string_equal(printed(pn_print_csv, "a;=1"), "\"a;=1\"");
    assert_string_equal(printed(pn_print_csv, "r-2"), "r-2");
    assert_string_equal(printed(pn_print_csv, ""), "");
}

static void forbidden_characters_are_replaced(void **state)
{
    (void)state;
    assert_string_equal(printed(pn_print_json, "caf\xe9"), "\"caf" REPLACEMENT "\"");
    assert_string_equal(printed(pn_print_csv, "\xc0\xaf"), REPLACEMENT REPLACEMENT); // overlong
    assert_string_equal(printed(pn_print_csv, "\xed\xa0\x80"),
                        REPLACEMENT REPLACEMENT REPLACEMENT); // a surrogate
    assert_string_equal(printed(pn_print_csv, "\xf4\x90\x80\x80"),
                        REPLACEMENT REPLACEMENT REPLACEMENT REPLACEMENT);
    assert_string_equal(printed(pn_print_xml, "\x01\xef\xbf\xbf"), REPLACEMENT REPLACEMENT);
    assert_string_equal(printed(pn_print_plain, "\x1b[2J\n\xc2\x9b"),
                        REPLACEMENT "[2J" REPLACEMENT REPLACEMENT);
}

static void long_text_is_cut_between_characters(void **state)
{
    (void)state;
    FILE *stream = begin();
    pn_print_xml_brief(stream, "é<ü|", 4);
    pn_print_xml_brief(stream, "é<ü|", 3);
    assert_string_equal(end(stream), "é&#60;ü|é&#60;ü…");
}

static void words_are_quoted_for_a_shell(void **state)
{
    (void)state;
    assert_string_equal(printed(pn_print_shell, "robot.radius=0.3"), "robot.radius=0.3");
    assert_string_equal(printed(pn_print_shell, ""), "''");
    assert_string_equal(printed(pn_print_shell, "goal=[1,2]"), "'goal=[1,2]'");
    assert_string_equal(printed(pn_print_shell, "Zoë's $HOME"), "'Zoë'\\''s $HOME'");
    assert_string_equal(printed(pn_print_shell, "a\n\xe9"), "'a'$'\\012'''$'\\351'''");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(text_reads_back_from_every_format),
        scratch_test(spreadsheet_formulas_are_escaped),
        scratch_test(forbidden_characters_are_replaced),
        scratch_test(long_text_is_cut_between_characters),
        scratch_test(words_are_quoted_for_a_shell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
