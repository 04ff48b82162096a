#include "scenes/document/yaml_text.h"

#include "base/number.h"

#include <string.h>
#include <strings.h>

static bool can_be_plain(const char *text)
{
    static const char PLAIN_CHARACTERS[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./+-";
    return text[0] && !text[strspn(text, PLAIN_CHARACTERS)] && strcmp(text, "-") != 0 &&
           strcasecmp(text, "null") != 0;
}

// The size of the character at `at` if YAML requires an escape for it, and otherwise 0.
static int size_to_escape(const unsigned char *at, unsigned *code)
{
    *code = at[0];
    if (at[0] < ' ' || at[0] == 0x7F)
        return 1;
    *code = at[1];
    if (at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0)
        return 2;
    if ((at[0] & 0xF0) != 0xE0 || !at[1] || !at[2])
        return 0;
    *code = (at[0] & 0x0FU) << 12 | (at[1] & 0x3FU) << 6 | (at[2] & 0x3FU);
    return *code == 0x2028 || *code == 0x2029 || *code >= 0xFFFE ? 3 : 0;
}

void pn_yaml_print_text(FILE *stream, const char *text, bool quoted)
{
    if (!quoted && can_be_plain(text)) {
        fputs(text, stream);
        return;
    }
    fputc('"', stream);
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        unsigned code = 0;
        int size = size_to_escape(at, &code);
        if (size > 0)
            fprintf(stream, "\\u%04X", code);
        else
            fprintf(stream, *at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
        at += size > 0 ? size : 1;
    }
    fputc('"', stream);
}

void pn_yaml_print_numbers(FILE *stream, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fprintf(stream, "%s%s", i ? ", " : "[", pn_numeral_exact(values[i]).text);
    fputc(']', stream);
}

void pn_yaml_print_shape(FILE *stream, const pn_obstacle *shape, bool quoted)
{
    static const char *const names[] = {
        [PN_CIRCLE] = "circle", [PN_BOX] = "box", [PN_POLYGON] = "polygon", [PN_WALL] = "wall"};
    pn_yaml_print_text(stream, names[shape->kind], quoted);
    fputs(": ", stream);
    const pn_vec *points = shape->points.items;
    size_t count = shape->points.count;
    if (shape->kind == PN_CIRCLE) {
        pn_yaml_print_numbers(stream, (double[]){points->x, points->y, shape->radius}, 3);
    } else if (shape->kind == PN_POLYGON) {
        for (size_t i = 0; i < count; i++) {
            fputs(i ? ", " : "[", stream);
            pn_yaml_print_numbers(stream, (double[]){points[i].x, points[i].y}, 2);
        }
        fputc(']', stream);
    } else {
        pn_box ends =
            shape->kind == PN_WALL ? (pn_box){points[0], points[1]} : pn_obstacle_bounds(shape);
        pn_yaml_print_numbers(stream, (double[]){ends.min.x, ends.min.y, ends.max.x, ends.max.y},
                              4);
    }
}
