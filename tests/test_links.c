// Whatever the README and the manual point to is there: pages, headings, pictures and sources.
#include "tests/support/scratch.h"

#include "base/path.h"
#include "base/text.h"
#include "base/vec.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// The text of a page without its fenced blocks, in which nothing is a link or a heading.
static char *prose_of(const char *path)
{
    char *text = read_text(path);
    for (char *start = strstr(text, "```"); start; start = strstr(start, "```")) {
        const char *end = strstr(start + 3, "```");
        assert_non_null(end);
        memset(start, ' ', (size_t)(end + 3 - start));
    }
    return text;
}

// As GitHub makes it: in lower case, with dashes for spaces and no other punctuation.
static const char *anchor_of(const char *heading)
{
    char *anchor = format_text("%s", heading + strspn(heading, "# "));
    char *end = anchor;
    for (const char *next = anchor; *next; next++)
        if (isalnum((unsigned char)*next) || strchr("-_ ", *next))
            *end++ = (char)(*next == ' ' ? '-' : tolower((unsigned char)*next));
    *end = '\0';
    return anchor;
}

static bool has_anchor(const char *path, const char *anchor)
{
    char *rest = prose_of(path);
    for (char *line = pn_text_next_line(&rest); line; line = pn_text_next_line(&rest))
        if (line[0] == '#' && strcmp(anchor_of(line), anchor) == 0)
            return true;
    return false;
}

static bool link_is_valid(const char *page, const char *link)
{
    if (strstr(link, "://"))
        return true;
    int length = (int)strcspn(link, "#");
    const char *path =
        length ? keep(pn_path_beside(page, format_text("%.*s", length, link)), free) : page;
    return exists(path) && (!link[length] || has_anchor(path, link + length + 1));
}

// Words in capitals stand for any name, as in tests/test_NAME.c.
static bool names_a_source(const char *code)
{
    static const char *const folders[] = {".ci/",        "base/",    "bench/",  "include/",
                                          "kinematics/", "planner/", "scenes/", "sensors/",
                                          "src/",        "tests/"};
    if (strpbrk(code, " *") || strstr(code, "NAME"))
        return false;
    for (size_t i = 0; i < PN_COUNT(folders); i++)
        if (strncmp(code, folders[i], strlen(folders[i])) == 0)
            return true;
    return false;
}

// The page's broken links, and the sources that it names in backticks but the root lacks.
static const char *broken_references(const char *root, const char *name)
{
    const char *page = format_text("%s/%s", root, name);
    const char *faults = "";
    for (const char *at = prose_of(page); *at; at++) {
        bool is_link = strncmp(at, "](", 2) == 0;
        if (!is_link && *at != '`')
            continue;
        at += is_link ? 2 : 1;
        const char *end = strchr(at, is_link ? ')' : '`');
        assert_non_null(end);
        const char *target = format_text("%.*s", (int)(end - at), at);
        if (is_link ? !link_is_valid(page, target)
                    : names_a_source(target) && !exists(format_text("%s/%s", root, target)))
            faults = format_text("%s%s: %s\n", faults, name, target);
        at = end;
    }
    return faults;
}

static void what_is_missing_is_found(void **state)
{
    (void)state;
    write_text("src/here.c", "");
    write_text("b.md", "## The file a.json\n```\n# Fenced\n```\n");
    write_text("a.md", "# Top\n[1](#top) [`2`](b.md#the-file-ajson) `src/here.c` `[3](code)`\n"
                       "[4](#bottom) [5](b.md#fenced) ![6](c.png) `src/gone.c`\n");
    assert_string_equal(broken_references(".", "a.md"),
                        "a.md: #bottom\na.md: b.md#fenced\na.md: c.png\na.md: src/gone.c\n");
}

static void the_readme_leads_to_every_page_and_no_link_is_broken(void **state)
{
    (void)state;
    const char *readme = read_text(PRONAV_SOURCE_DIR "/README.md");
    assert_string_equal(broken_references(PRONAV_SOURCE_DIR, "README.md"), "");
    assert_string_equal(broken_references(PRONAV_SOURCE_DIR, "CONTRIBUTING.md"), "");
    char *names = list_folder(PRONAV_SOURCE_DIR "/docs");
    assert_contains(names, ".md");
    for (const char *name = pn_text_next_word(&names); name; name = pn_text_next_word(&names))
        if (pn_path_has_extension(name, ".md")) {
            assert_contains(readme, format_text("](docs/%s)", name));
            assert_string_equal(broken_references(PRONAV_SOURCE_DIR, format_text("docs/%s", name)),
                                "");
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(what_is_missing_is_found),
        scratch_test(the_readme_leads_to_every_page_and_no_link_is_broken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
