#include "trace/text/paragraph.h"

#include <limits.h>

// The larger blocks. The C library's wcwidth depends on the locale, which the core has none of.
static const struct {
    uint32_t first;
    uint32_t last;
    size_t columns;
} unusual_widths[] = {
    {0x300, 0x36F, 0},   {0x1100, 0x115F, 2},   {0x2E80, 0xA4CF, 2},
    {0xAC00, 0xD7A3, 2}, {0xF900, 0xFAFF, 2},   {0xFE30, 0xFE6F, 2},
    {0xFF00, 0xFF60, 2}, {0x1F300, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2},
};

static size_t character_columns(uint32_t character) {
    for (size_t i = 0; i < MX_COUNT(unusual_widths) && character >= unusual_widths[i].first; i++)
        if (character <= unusual_widths[i].last)
            return unusual_widths[i].columns;
    return 1;
}

typedef struct {
    size_t bytes;
    size_t columns;
} Extent;

static Extent longest_start(const char *text, size_t width) {
    Extent start = {0};
    while (text[start.bytes]) {
        uint32_t character;
        size_t size = mx_utf8_decode(text + start.bytes, SIZE_MAX, &character);
        size_t columns = start.columns + character_columns(character);
        if (columns > width)
            break;
        start = (Extent){start.bytes + size, columns};
    }
    return start;
}

size_t columns_of(const char *text) {
    return longest_start(text, SIZE_MAX).columns;
}

const char *cut_to(MxArena *arena, const char *text, size_t width) {
    return columns_of(text) <= width
               ? text
               : mx_sprintf(arena, "%.*s…", (int)longest_start(text, width - 1).bytes, text);
}

const char *padded_to(MxArena *arena, const char *text, size_t width) {
    return mx_sprintf(arena, "%s%*s", text, (int)(width - MX_MIN(columns_of(text), width)), "");
}

// Up to the last space that fits, if there is one; but one in the line's second half that is inside
// fewer brackets or backticks keeps a term together.
static size_t bytes_of_line(const char *text, size_t width) {
    size_t most = longest_start(text, width).bytes;
    size_t end = most;
    int depth = 0;
    int least = INT_MAX;
    bool is_quoted = false;
    for (size_t at = 0; text[most] && at <= most; at++) {
        is_quoted ^= text[at] == '`';
        depth += (text[at] == '(' || text[at] == '[') - (text[at] == ')' || text[at] == ']');
        if (text[at] == ' ' && at > 0 && (end < most / 2 || depth + is_quoted <= least)) {
            end = at;
            least = depth + is_quoted;
        }
    }
    return end;
}

void paragraph_add(Paragraph *paragraph, const char *unit) {
    MxArena *arena = paragraph->arena;
    MxStrings *lines = &paragraph->lines;
    if (lines->count > 0 &&
        columns_of(MX_LAST(*lines)) + 1 + columns_of(unit) <= paragraph->width) {
        MX_LAST(*lines) = mx_sprintf(arena, "%s %s", MX_LAST(*lines), unit);
        return;
    }
    while (*unit) {
        size_t length = bytes_of_line(unit, paragraph->width);
        MX_PUSH(arena, *lines, mx_strndup(arena, unit, length));
        unit += length + (unit[length] == ' ');
    }
}

MxStrings wrapped(MxArena *arena, const char *text, size_t width) {
    Paragraph paragraph = {.arena = arena, .width = width};
    paragraph_add(&paragraph, text);
    return paragraph.lines;
}
