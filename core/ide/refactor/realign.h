// Indentation groups things, so an edit that moves the start of a block must move all of it.
#ifndef MX_IDE_REFACTOR_REALIGN_H
#define MX_IDE_REFACTOR_REALIGN_H

#include "types/program.h"

// The same edits, and more that keep each later line where it was under the construct that holds
// it.
MxEdits realign(MxArena *arena, const MxProgram *program, MxEdits edits);

// The column after some text that starts in `column`, counted as Token.indent is.
uint32_t realign_column_after(uint32_t column, const char *text, size_t length);
// The spaces and tabs that start a line, if they reach to this offset; otherwise false.
bool realign_indentation_before(const MxProgram *program, uint32_t offset, MxSpan *blanks);

#endif
