#include "src/logs/run/verdicts.h"

#include "src/logs/escape.h"
#include "src/logs/number_format.h"
#include "src/logs/run/csv.h"

#include <string.h>

static void print_member(FILE *stream, const char *key, double value)
{
    fprintf(stream, ", \"%s\": ", key);
    pn_print_fixed(stream, value, PN_FINE_DECIMALS);
}

static void print_breach_json(FILE *stream, const pn_sim *sim, const pn_verdict *breach)
{
    print_member(stream, "time_s", breach->time);
    print_member(stream, "x", breach->x);
    print_member(stream, "y", breach->y);
    fputs(", \"robot\": ", stream);
    pn_print_json(stream, pn_sim_robot_name(sim, breach->robot));
    fputs(", \"detail\": ", stream);
    pn_print_json(stream, breach->detail);
}

void pn_print_verdicts_json(FILE *stream, int indent, const pn_sim *sim, int robot)
{
    bool passed = true;
    fprintf(stream, "%*s\"monitors\": {", indent, "");
    for (int i = 0; i < pn_sim_verdict_count(sim); i++) {
        const pn_verdict *verdict = pn_sim_verdict(sim, robot, i);
        fprintf(stream, "%s\n%*s\"%s\": {\"holds\": %s", i ? "," : "", indent + 2, "",
                verdict->monitor, verdict->breached ? "false" : "true");
        if (verdict->breached)
            print_breach_json(stream, sim, verdict);
        fputc('}', stream);
        passed &= !verdict->breached;
    }
    fprintf(stream, "\n%*s},\n%*s\"passed\": %s", indent, "", indent, "",
            passed ? "true" : "false");
}

static void print_breach(FILE *stream, const pn_sim *sim, int index)
{
    const pn_verdict *first = pn_sim_verdict(sim, PN_ANY_ROBOT, index);
    pn_print(stream, "BREACH of %s at %.3f s, (", first->monitor, first->time);
    pn_print_fixed(stream, first->x, 3);
    fputs(", ", stream);
    pn_print_fixed(stream, first->y, 3);
    fputs("): ", stream);
    int robots = pn_sim_robot_count(sim);
    int others = -1;
    for (int robot = 0; robot < robots; robot++)
        others += pn_sim_verdict(sim, robot, index)->breached;
    pn_print_plain(stream, robots > 1 ? pn_sim_robot_name(sim, first->robot) : "the robot");
    fprintf(stream, " %s", first->detail);
    if (others > 0)
        fprintf(stream, "; %d more robot%s in summary.json", others, others > 1 ? "s" : "");
    fputc('\n', stream);
}

void pn_print_verdicts(FILE *stream, const pn_sim *sim)
{
    int count = pn_sim_verdict_count(sim);
    if (pn_sim_passed(sim))
        fprintf(stream, "all %d monitors hold\n", count);
    for (int i = 0; i < count; i++)
        if (pn_sim_verdict(sim, PN_ANY_ROBOT, i)->breached)
            print_breach(stream, sim, i);
}

bool pn_is_breach_beyond_outcome(const pn_sim *sim, const pn_verdict *verdict)
{
    if (!verdict->breached || strcmp(verdict->monitor, "arrives") == 0)
        return false;
    return strcmp(verdict->monitor, "no_contact") != 0 ||
           pn_sim_summary(sim, verdict->robot)->outcome != PN_COLLIDED;
}
