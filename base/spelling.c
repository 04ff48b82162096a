#include "base/spelling.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_NAME = 40 // longer names are truncated for the comparison
};

static bool differ(char a, char b)
{
    return tolower((unsigned char)a) != tolower((unsigned char)b);
}

// The Levenshtein distance, ignoring case, by the algorithm of Wagner and Fischer (1974).
static size_t edit_distance(const char *a, const char *b)
{
    size_t length = strnlen(b, LONGEST_NAME);
    size_t row[LONGEST_NAME + 1];
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (size_t i = 0; a[i] && i < LONGEST_NAME; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t changed = diagonal + differ(a[i], b[j - 1]);
            diagonal = row[j];
            size_t moved = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            row[j] = changed < moved ? changed : moved;
        }
    }
    return row[length];
}

void pn_guess_offer(pn_guess *guess, const char *name)
{
    size_t length = strlen(guess->typed);
    size_t distance = edit_distance(guess->typed, name);
    bool is_typo = distance <= (length + 3) / 3 && distance < length;
    bool is_substring = length > 2 && strlen(name) > 2 &&
                        (strstr(name, guess->typed) || strstr(guess->typed, name));
    if (is_substring && distance > 2)
        distance = 2;
    if ((is_typo || is_substring) && (!guess->meant || distance < guess->distance))
        *guess = (pn_guess){guess->typed, name, distance, is_typo};
}

void pn_list_name(pn_error *list, const char *name)
{
    size_t used = strlen(list->message);
    snprintf(list->message + used, sizeof list->message - used, "%s%s", used ? ", " : "", name);
}
