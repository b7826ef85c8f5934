// Rewrites the gaps between tokens and comments, one token at a time, for the formatter.
#ifndef MX_SYNTAX_FORMAT_SPACER_H
#define MX_SYNTAX_FORMAT_SPACER_H

#include "syntax/tree.h"

typedef struct {
    MxArena *arena;
    const Tree *tree;
    const char *newline;
    const Token *token; // the next one
    size_t comment;     // likewise
    uint32_t at;        // in the source: the end of what has been placed
    bool started;       // anything has been placed
    uint32_t deepest_indent;
    MxEdits edits;

    // In the formatted text, of the latest token.
    uint32_t line;
    uint32_t column;
    uint32_t end_column;
    uint32_t line_indent;
} Spacer;

typedef struct {
    uint32_t indent;  // if it starts a line
    uint32_t padding; // further spaces before it, if it does not
    bool tight;       // no space before it, if it does not
    bool on_new_line; // it must start a line
} Placement;

Spacer spacer_new(MxArena *arena, const Tree *tree, const char *newline);
// Places the comments before the next token, and then the token. At TOKEN_END, ends the last line.
void spacer_place(Spacer *spacer, Placement placement);
// Whether the next token will be the first on its line.
bool spacer_at_line_start(const Spacer *spacer);

#endif
