// The targets that read what a run has written.
#include "tests/fuzz/targets.h"

#include "src/logs/csv_reader.h"
#include "src/logs/replay/replay.h"
#include "src/logs/run/integrity.h"
#include "src/verify/log_check.h"
#include "tests/fuzz/harness.h"

#include <string.h>
#include <sys/stat.h>

// The viewer relies on all of this.
static void check_history(const pn_robot_history *history, double time)
{
    pn_replay_sample sample = pn_history_sample(history, time);
    require(isfinite(sample.pose.at.x + sample.pose.at.y + sample.pose.heading + sample.speed),
            "a robot has a state at every time");
    const pn_replay_switch *leg = pn_history_leg(history, time);
    require(strlen(leg->cause) < sizeof leg->cause && strlen(leg->hit) < sizeof leg->hit,
            "a switch's texts end");
    for (size_t i = 0; i < history->routes.count; i++)
        require(history->routes.items[i].first + history->routes.items[i].count <=
                    history->corners.count,
                "a route has its corners");
    for (const pn_replay_sensor *sensor = history->sensors; sensor < history->sensors + PN_SENSORS;
         sensor++)
        require(sensor->readings.count == sensor->pings.count * sensor->mounts.count,
                "each ping has a reading for each beam");
}

static void check_replay(const pn_replay *replay, double time)
{
    for (size_t i = 0; i < replay->histories.count; i++)
        check_history(&replay->histories.items[i], time);
    for (size_t i = 0; i < replay->pedestrians.count; i++) {
        pn_vec at = pn_waypoint_motion_at(&replay->pedestrians.items[i], time).at;
        require(isfinite(at.x + at.y), "a pedestrian has a place at every time");
    }
}

bool fuzz_replay(const char *bytes, size_t size)
{
    pn_replay replay;
    pn_error error;
    if (!pn_replay_decode(&replay, bytes, size, "input", &error)) {
        require(strncmp(error.message, "input:", strlen("input:")) == 0, error.message);
        return false;
    }
    for (int quarters = -1; quarters <= 5; quarters++)
        check_replay(&replay, replay.duration * quarters / 4);
    pn_replay_free(&replay);
    return true;
}

// The functions with which `pronav batch` splits its stored rows.
static void split_rows(const char *text)
{
    for (size_t length; (length = pn_csv_row_length(text)) > 0; text += length) {
        const char *rest = text;
        for (const char *field = NULL; field != rest;)
            field = pn_csv_next_field(&rest);
        require(rest == text + length - 1, "the fields end where their row does");
    }
}

// A manifest can name any file, so it is restricted to those in this folder.
static bool may_name_other_folder(const char *bytes, size_t size)
{
    for (size_t i = 1; i < size; i++)
        if (bytes[i] == '/' && (bytes[i - 1] == ' ' || bytes[i - 1] == '.'))
            return true;
    return false;
}

// Form feeds divide the input into the files of a run. Another target covers the scenario's reader.
static void write_run(const char *bytes, size_t size)
{
    static const char scenario[] =
        "world: {bounds: [0, 0, 4, 4]}\n"
        "robots: [{name: a, start: [1, 1], goal: [1.5, 1.1]},\n"
        "         {name: '=b,', start: [1, 3], goal: {at: [1.4, 3], heading_deg: 0}, drive: omni}]";
    static const char *const paths[] = {"run/transitions.csv", "run/trajectory.csv",
                                        "run/summary.json", "run/.pronav-files"};
    mkdir("run", S_IRWXU);
    write_input("run/scenario.yaml", scenario, strlen(scenario));
    const char *end = bytes + size;
    for (size_t i = 0; i < PN_COUNT(paths); i++) {
        const char *stop = memchr(bytes, '\f', (size_t)(end - bytes));
        write_input(paths[i], bytes, (size_t)((stop ? stop : end) - bytes));
        bytes = stop ? stop + 1 : end;
    }
}

// As `pronav verify RUN_DIR` does. A wrong checksum is only a warning, so the logs are still read.
bool fuzz_folder(const char *bytes, size_t size)
{
    if (size == 0 || may_name_other_folder(bytes, size))
        return false;
    char *text = strndup(bytes, size);
    require(text != NULL, "there is memory");
    split_rows(text);
    free(text);
    write_run(bytes, size);
    pn_run_changes changes;
    pn_error error;
    require(pn_run_find_changes(&changes, "run", NULL, &error), error.message);
    pn_log_report report;
    bool accepted = pn_check_logs(&report, "run", &error);
    pn_findings_free(report.findings, PN_LOG_PROPERTIES);
    require(accepted || strncmp(error.message, "run/", strlen("run/")) == 0, error.message);
    return accepted;
}
