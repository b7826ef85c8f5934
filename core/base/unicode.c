#include "base/unicode.h"

#include "mx/arena.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint32_t first;
    uint32_t last;
} Range;

#include "unicode_ranges.inc"

enum {
    ZERO_WIDTH_SPACE = 0x200B,
    WORD_JOINER = 0x2060,
};

static int compare_to_range(const void *key, const void *element) {
    uint32_t character = *(const uint32_t *)key;
    const Range *range = element;
    return (character > range->last) - (character < range->first);
}

static bool in_ranges(uint32_t character, const Range *ranges, size_t count) {
    return bsearch(&character, ranges, count, sizeof *ranges, compare_to_range) != NULL;
}

bool unicode_is_wide_letter(uint32_t character) {
    return in_ranges(character, letters, MX_COUNT(letters));
}

bool unicode_is_wide_mark_or_digit(uint32_t character) {
    return in_ranges(character, marks_and_digits, MX_COUNT(marks_and_digits));
}

bool unicode_is_capital(uint32_t character) {
    if (character >= 0x80)
        return in_ranges(character, capitals, MX_COUNT(capitals));
    return character >= 'A' && character <= 'Z';
}

bool unicode_is_space(uint32_t character) {
    if (character < 0x80)
        return character == ' ' || (character >= '\t' && character <= '\r');
    return character == UNICODE_BYTE_ORDER_MARK || character == ZERO_WIDTH_SPACE ||
           character == WORD_JOINER || in_ranges(character, spaces, MX_COUNT(spaces));
}

uint32_t unicode_mark_length(const char *text) {
    static const char mark[] = "\xEF\xBB\xBF";
    return strncmp(text, mark, strlen(mark)) == 0 ? (uint32_t)strlen(mark) : 0;
}
