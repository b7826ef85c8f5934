// Text that is broken into lines of a terminal's columns.
#ifndef MX_TRACE_TEXT_PARAGRAPH_H
#define MX_TRACE_TEXT_PARAGRAPH_H

#include "mx/trace.h"

typedef struct {
    MxArena *arena;
    size_t width;
    MxStrings lines;
} Paragraph;

// After a space if it fits on the last line. Else from a new line, and broken if it must be.
void paragraph_add(Paragraph *paragraph, const char *unit);
// The lines of one text alone.
MxStrings wrapped(MxArena *arena, const char *text, size_t width);

// East Asian characters take two columns, and combining marks none.
size_t columns_of(const char *text);
// Ends in "…" if it had to be cut.
const char *cut_to(MxArena *arena, const char *text, size_t width);
const char *padded_to(MxArena *arena, const char *text, size_t width);

#endif
