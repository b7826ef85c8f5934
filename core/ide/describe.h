// What hover, completion and signature help say about a name.
#ifndef MX_IDE_DESCRIBE_H
#define MX_IDE_DESCRIBE_H

#include "mx/ide.h"
#include "types/program.h"

// The `--` lines directly above a definition or its signature, or NULL.
const char *describe_comment(MxArena *arena, const MxProgram *program, const Node *binder);
// A line of help, with its cost.
const char *describe_primitive(MxArena *arena, Op op);
MxSymbolKind describe_binder_kind(const MxProgram *program, const Node *binder);
MxSymbolKind describe_primitive_kind(Op op);

// The token under a cursor. Just after a word and before punctuation, it is the word. May be NULL.
const Token *token_at_cursor(const Tree *tree, uint32_t offset);

#endif
