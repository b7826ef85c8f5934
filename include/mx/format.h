#ifndef MX_FORMAT_H
#define MX_FORMAT_H

#include "mx/program.h"

// The edits that format a file, in order. They change only the space between tokens and
// comments. False if the file has a syntax error, or formatting would give it an error.
bool mx_format(MxArena *arena, const MxProgram *program, MxEdits *edits);

// The edits must be in order, and must not overlap.
MxText mx_apply_edits(MxArena *arena, const MxProgram *program, MxEdits edits);

#endif
