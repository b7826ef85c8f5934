// The one place where byte offsets become lines and columns, and back.
#ifndef MX_LINES_H
#define MX_LINES_H

#include "mx/text.h"

// What a column counts.
typedef enum {
    MX_UNIT_UTF8,
    MX_UNIT_UTF16,
    MX_UNIT_CHARACTER,
} MxColumnUnit;

// Both count from 0.
typedef struct {
    uint32_t line;
    uint32_t column;
} MxPosition;

typedef struct MxLines MxLines;

// LF, CRLF and a lone CR each end one line. The index refers to `text`, which must outlive it.
const MxLines *mx_lines_new(MxArena *arena, const char *text, size_t length);
uint32_t mx_lines_count(const MxLines *lines);
uint32_t mx_lines_line_at(const MxLines *lines, uint32_t offset);
// A line without its terminator.
MxSpan mx_lines_span(const MxLines *lines, uint32_t line);
// How the first line ends, for new lines to match; "\n" if it does not.
const char *mx_lines_ending(const MxLines *lines);
MxPosition mx_lines_position(const MxLines *lines, uint32_t offset, MxColumnUnit unit);
// A position past the end of its line or of the text is clamped, and one inside a character snaps
// to that character's start.
uint32_t mx_lines_offset(const MxLines *lines, MxPosition position, MxColumnUnit unit);

#endif
