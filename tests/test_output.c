// Output files and folders are written completely or not at all, and never destroy other files.
#include "tests/support/scratch.h"

#include "src/logs/run/folder.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static pn_error error;

static bool write_output(const char *path, const char *text)
{
    pn_output output;
    if (!pn_output_open(&output, path, &error))
        return false;
    fputs(text, output.stream);
    return pn_output_commit(&output, &error);
}

// Each letter of `names` is a file.
static bool write_folder(const char *path, const char *names, const char *text)
{
    pn_folder folder;
    bool written = pn_folder_open(&folder, path, &error);
    for (; written && *names; names++) {
        pn_folder_file file;
        assert_true(pn_folder_file_open(&file, &folder, format_text("%c", *names), &error));
        fputs(text, file.stream);
        assert_true(pn_folder_file_close(&file, &error));
    }
    written = written && pn_folder_commit(&folder, &error);
    pn_folder_close(&folder);
    return written;
}

static void a_file_changes_only_at_the_commit(void **state)
{
    (void)state;
    write_text("out/a.svg", "old");
    assert_int_equal(chmod("out/a.svg", 0640), 0);
    pn_output output;
    assert_true(pn_output_open(&output, "out/a.svg", &error));
    fputs("half", output.stream);
    fflush(output.stream);
    assert_string_equal(read_text("out/a.svg"), "old");
    pn_output_discard(&output);
    assert_string_equal(list_folder("out"), "a.svg");

    assert_true(write_output("out/a.svg", "new"));
    assert_string_equal(read_text("out/a.svg"), "new");
    assert_string_equal(list_folder("out"), "a.svg");
    struct stat status;
    assert_int_equal(stat("out/a.svg", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
}

static void a_failed_write_keeps_the_old_file_and_gives_the_cause(void **state)
{
    (void)state;
    write_text("a", "old");
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, usual.rlim_max});
    bool written = write_output("a", format_text("%65536s", ""));
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(written);
    assert_string_equal(error.message, "a: cannot write: File too large");
    assert_string_equal(read_text("a"), "old");
    assert_string_equal(list_folder("."), "a");

    assert_false(write_output("missing/a", ""));
    assert_string_equal(error.message, "missing/a: cannot write: No such file or directory");
    assert_false(write_output(".", ""));
    assert_string_equal(error.message, ".: cannot write: Is a directory");
}

static void links_and_pipes_are_written_through(void **state)
{
    (void)state;
    write_text("real/a", "old");
    assert_int_equal(symlink("real/a", "link"), 0);
    assert_true(write_output("link", "new"));
    assert_string_equal(read_text("real/a"), "new");
    assert_true(pn_same_file("link", "real/../real/a"));
    assert_false(pn_same_file("link", "real"));

    assert_int_equal(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    assert_true(write_output("pipe", "new"));
    char text[8] = "";
    assert_int_equal(read(reader, text, sizeof text), 3);
    assert_string_equal(text, "new");
    close(reader);
}

static void a_folder_replaces_all_of_an_earlier_run_and_nothing_else(void **state)
{
    (void)state;
    assert_true(write_folder("deep/run//", "abc", "first"));
    write_text("deep/run/notes", "mine");
    write_text("deep/run/c", "edited");
    assert_true(write_folder("deep/run", "ad", "second"));
    assert_string_equal(list_folder("deep/run"), ".pronav-files a c d notes");
    assert_string_equal(read_text("deep/run/a"), "second");
    assert_string_equal(read_text("deep/run/c"), "edited");
}

static void a_folder_refuses_to_overwrite_what_it_did_not_write(void **state)
{
    (void)state;
    assert_true(write_folder("run", "ab", "first"));
    write_text("run/b", "First");
    assert_false(write_folder("run", "ab", "second"));
    assert_contains(error.message, "run/b: will not be overwritten");
    assert_int_equal(symlink("nowhere", "run/c"), 0);
    assert_false(write_folder("run", "ac", "second"));
    assert_contains(error.message, "run/c: will not be overwritten");
    assert_string_equal(list_folder("run"), ".pronav-files a b c");
    assert_string_equal(read_text("run/a"), "first");
    assert_string_equal(read_text("run/b"), "First");
}

static void a_manifest_cannot_name_files_outside_its_folder(void **state)
{
    (void)state;
    assert_true(write_folder("other", "a", "kept"));
    const char *entry = read_text("other/.pronav-files");
    write_text("run/.pronav-files", format_text("%.16s ../other/a\n", entry));
    assert_true(write_folder("run", "b", "new"));
    assert_string_equal(read_text("other/a"), "kept");
}

static void a_commit_that_fails_midway_is_undone(void **state)
{
    (void)state;
    assert_true(write_folder("run", "ab", "first"));
    const char *manifest = read_text("run/.pronav-files");

    // The path of the last file to be moved out is too long for the temporary folder.
    const char *name = format_text("%0250d", 0);
    const char *folder = "run";
    while (strlen(folder) + strlen(name) < PATH_MAX - 10)
        folder = format_text("./%s", folder);
    write_text(format_text("run/%s", name), "first");
    write_text("run/.pronav-files", format_text("%.16s %s\n%s", manifest, name, manifest));
    assert_false(write_folder(folder, "ab", "second"));
    assert_string_equal(list_folder("run"), format_text(".pronav-files %s a b", name));
    assert_string_equal(read_text("run/a"), "first");
    assert_string_equal(read_text("run/b"), "first");
}

static void an_abandoned_folder_leaves_no_trace(void **state)
{
    (void)state;
    assert_int_equal(mkdir("empty", 0777), 0);
    pn_folder folder;
    assert_true(pn_folder_open(&folder, "empty/new/run", &error));
    write_text(format_text("%s/a", folder.temporary), "half");
    pn_folder_close(&folder);
    assert_string_equal(list_folder("empty"), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_file_changes_only_at_the_commit),
        scratch_test(a_failed_write_keeps_the_old_file_and_gives_the_cause),
        scratch_test(links_and_pipes_are_written_through),
        scratch_test(a_folder_replaces_all_of_an_earlier_run_and_nothing_else),
        scratch_test(a_folder_refuses_to_overwrite_what_it_did_not_write),
        scratch_test(a_manifest_cannot_name_files_outside_its_folder),
        scratch_test(a_commit_that_fails_midway_is_undone),
        scratch_test(an_abandoned_folder_leaves_no_trace),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
