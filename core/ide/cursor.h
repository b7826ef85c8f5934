// Analyses the file again with an unknown name at the cursor, in place of any word being typed.
// Parser and checker then say what belongs there, however incomplete the text is.
#ifndef MX_IDE_CURSOR_H
#define MX_IDE_CURSOR_H

#include "types/program.h"

typedef struct {
    MxSpan word;        // in the original text; empty if no word is being typed
    MxProgram *program; // NULL in a comment, string or character
    const Token *token;
    const Node *node; // the name; NULL if recovery skipped it
} Cursor;

// `rest` is put after the name.
Cursor cursor_open(MxArena *arena, const MxProgram *program, uint32_t offset, const char *rest);
void cursor_close(Cursor *cursor);

#endif
