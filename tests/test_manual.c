// --help, --version, the man page and bash's completion, for whatever commands there are.
#include "tests/support/program.h"

#include "base/text.h"

#include <string.h>

// Calls `check` with the name and the help of each command that this build has.
static void for_each_command(void check(const char *name, char *help))
{
    char *rest = strstr(format_text("%s", output_of(run_pronav("--help"))), "Commands:\n");
    assert_non_null(pn_text_next_line(&rest));
    int count = 0;
    for (char *line = pn_text_next_line(&rest); line[0]; line = pn_text_next_line(&rest)) {
        const char *name = pn_text_next_word(&line);
        if (strstr(line, "left out"))
            continue;
        check(name, format_text("%s", output_of(run_pronav(name, "--help"))));
        count++;
    }
    assert_true(count >= 4);
}

// The next long option that the help lists, or NULL.
static const char *next_option(char **help)
{
    for (char *line = pn_text_next_line(help); line; line = pn_text_next_line(help))
        if (strspn(line, " ") >= 2 && strstr(line, " --") == line + 5)
            return format_text("%.*s", (int)strcspn(line + 6, " "), line + 6);
    return NULL;
}

static void check_help(const char *name, char *help)
{
    assert_contains(help, format_text("Usage: pronav %s ", name));
    assert_string_equal(output_of(run_pronav(name, "-h")), help);
    char *example = strstr(help, format_text("\nExample:\n  pronav %s", name));
    assert_non_null(example);

    // Each option of the example is one that the command has.
    *example++ = '\0';
    for (char *word = pn_text_next_word(&example); word; word = pn_text_next_word(&example))
        if (word[0] == '-')
            assert_contains(help, format_text(word[1] == '-' ? " %.*s " : " %.*s, ",
                                              (int)strcspn(word, "=\n"), word));
}

static void every_command_has_help_with_an_example(void **state)
{
    (void)state;
    for_each_command(check_help);
    assert_string_equal(output_of(run_pronav("--version")), "pronav " PRONAV_VERSION "\n");
}

static void a_typo_gets_a_suggestion(void **state)
{
    (void)state;
    assert_string_equal(output_of(run_pronav("help")), output_of(run_pronav("--help")));
    assert_string_equal(output_of(run_pronav("help", "run")), output_of(run_pronav("run", "-h")));
    assert_refused(run_pronav("help", "fly"), "unknown command 'fly' (see");
    assert_refused(run_pronav("rnu"), "did you mean 'run'?");
    assert_refused(run_pronav("run", "--sample_rate=2"), "did you mean '--sample-rate'?");
    assert_refused(run_pronav("run", "--out", "a"), "did you mean '--output'?");
    assert_refused(run_pronav("run", "-q"), "unknown option '-q' (see");
}

static void check_section(const char *name, char *help)
{
    char *section = strstr(read_text("page.txt"), format_text("\n   pronav %s ", name));
    assert_non_null(section);
    char *end = strstr(section, "Example:");
    assert_non_null(end);
    *end = '\0';
    for (const char *option = next_option(&help); option; option = next_option(&help))
        if (strcmp(option, "--help") != 0)
            assert_contains(section, option);
}

static void the_man_page_is_valid_and_has_every_option(void **state)
{
    (void)state;
    write_text("pronav.1", output_of(run_pronav("--man-page")));
    write_text("page.txt",
               output_of(run_tool("groff", "-man", "-ww", "-Tascii", "-P-cbu", "pronav.1")));
    for_each_command(check_section);
}

// What bash offers for the line's last word, with a space on each side of each.
static const char *completions(const char *line)
{
    static const char script[] =
        ". ./pronav.bash; read -ra COMP_WORDS <<<\"$0\"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
        "compopt() { echo -n ' files'; }\n"
        "_pronav pronav \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"; echo -n '' "
        "\"${COMPREPLY[@]}\" ''";
    return output_of(run_tool("bash", "-c", script, line));
}

static void check_completion(const char *name, char *help)
{
    assert_contains(completions(format_text("pronav %.2s", name)), format_text(" %s ", name));
    const char *options = completions(format_text("pronav %s --", name));
    int count = 0;
    for (const char *option = next_option(&help); option; option = next_option(&help), count++)
        assert_contains(options, format_text(" %s ", option));
    assert_true(count > 0);
}

static void bash_completes_commands_options_and_files(void **state)
{
    (void)state;
    write_text("pronav.bash", output_of(run_pronav("--bash-completion")));
    for_each_command(check_completion);
    assert_string_equal(completions("pronav run --contr"), " --controller ");
    assert_string_equal(completions("pronav run off"), " files ");
    assert_string_equal(completions("pronav run --controller my"), " files ");
    assert_string_equal(completions("pronav init --map fl"), " files ");
    assert_string_equal(completions("pronav run --seed 1"), " ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(every_command_has_help_with_an_example),
        scratch_test(a_typo_gets_a_suggestion),
        scratch_test(the_man_page_is_valid_and_has_every_option),
        scratch_test(bash_completes_commands_options_and_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
