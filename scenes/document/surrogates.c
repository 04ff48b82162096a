#include "scenes/document/surrogates.h"

#include "base/text.h"

#include <string.h>

// D800 becomes E800, and DC00 becomes EC00.
static const uint32_t HIGH = 0xE800, LOW = 0xEC00, RANGE = 0x400;

static bool is_escape(const char *text, const char *first_digits, const char *second_digits)
{
    return strncmp(text, "\\u", 2) == 0 && strspn(text + 2, "0123456789abcdefABCDEF") >= 4 &&
           strchr(first_digits, text[2]) && strchr(second_digits, text[3]);
}

static bool shift_pairs(char *text, const char *first_digits, int shift)
{
    bool found = false;
    for (; (text = strchr(text, '\\')); text++)
        if (is_escape(text, first_digits, "89abAB") &&
            is_escape(text + 6, first_digits, "cdefCDEF")) {
            text[2] = (char)(text[2] + shift);
            text[8] = (char)(text[8] + shift);
            found = true;
        }
    return found;
}

bool pn_surrogates_mask(char *text)
{
    return shift_pairs(text, "dD", 1);
}

// Each masked surrogate has three bytes in UTF-8, and the character that a pair stands for has
// four.
static void join_pairs(char *value)
{
    char *kept = value;
    while (*value) {
        uint32_t high = 0;
        uint32_t low = 0;
        if (pn_utf8_decode(value, &high) != 3 || high - HIGH >= RANGE ||
            pn_utf8_decode(value + 3, &low) != 3 || low - LOW >= RANGE) {
            *kept++ = *value++;
            continue;
        }
        uint32_t code = 0x10000 + (high - HIGH) * RANGE + (low - LOW);
        *kept++ = (char)(0xF0 | code >> 18);
        for (int shift = 12; shift >= 0; shift -= 6)
            *kept++ = (char)(0x80 | (code >> shift & 0x3F));
        value += 6;
    }
    *kept = '\0';
}

void pn_surrogates_unmask(char *value, bool is_unescaped)
{
    if (is_unescaped)
        join_pairs(value);
    else
        shift_pairs(value, "eE", -1);
}
